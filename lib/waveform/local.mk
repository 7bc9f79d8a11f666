lib_libcore_a_SOURCES += \
	lib/waveform/read/catalogue.c lib/waveform/read/catalogue.h \
	lib/waveform/read/fst.h \
	lib/waveform/read/fst_body.c \
	lib/waveform/read/fst_fastlz.c \
	lib/waveform/read/fst_header.c \
	lib/waveform/read/input.c lib/waveform/read/input.h \
	lib/waveform/read/recording.c lib/waveform/read/recording.h \
	lib/waveform/read/sym.c lib/waveform/read/sym.h \
	lib/waveform/read/vcd.h \
	lib/waveform/read/vcd_body.c \
	lib/waveform/read/vcd_header.c \
	lib/waveform/write/fst.c \
	lib/waveform/write/fst_format.h \
	lib/waveform/write/hierarchy.c lib/waveform/write/hierarchy.h \
	lib/waveform/write/sym.c lib/waveform/write/sym.h \
	lib/waveform/write/vcd.c \
	lib/waveform/write/wave.c lib/waveform/write/wave.h \
	lib/waveform/write/writer.h
