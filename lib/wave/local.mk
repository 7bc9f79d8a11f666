lib_libcore_a_SOURCES += \
	lib/wave/fst.c lib/wave/fst_format.h \
	lib/wave/hierarchy.c lib/wave/hierarchy.h \
	lib/wave/vcd.c \
	lib/wave/wave.c lib/wave/wave.h lib/wave/writer.h
