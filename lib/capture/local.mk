lib_libcore_a_SOURCES += \
	lib/capture/adapt.c lib/capture/adapt.h \
	lib/capture/behaviour.c lib/capture/behaviour.h \
	lib/capture/candidates.c lib/capture/candidates.h \
	lib/capture/catalogue.c lib/capture/catalogue.h \
	lib/capture/decode.c \
	lib/capture/fst.h \
	lib/capture/fst_body.c \
	lib/capture/fst_fastlz.c \
	lib/capture/fst_header.c \
	lib/capture/input.c lib/capture/input.h \
	lib/capture/naming.c lib/capture/naming.h \
	lib/capture/pin_feed.c lib/capture/pin_feed.h \
	lib/capture/pin_map.c lib/capture/pin_map.h \
	lib/capture/pin_search.c lib/capture/pin_search.h \
	lib/capture/recording.c lib/capture/recording.h \
	lib/capture/sym.c lib/capture/sym.h \
	lib/capture/vcd.h \
	lib/capture/vcd_body.c \
	lib/capture/vcd_header.c
