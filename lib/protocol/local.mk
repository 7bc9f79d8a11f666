lib_libcore_a_SOURCES += \
	lib/protocol/backlight.h \
	lib/protocol/block.c lib/protocol/block.h \
	lib/protocol/code_8b10b.c lib/protocol/code_8b10b.h \
	lib/protocol/dpcd.h \
	lib/protocol/edp_layout.c lib/protocol/edp_layout.h \
	lib/protocol/edp_sampler.c \
	lib/protocol/edp_symbol.h \
	lib/protocol/lvds_sampler.c \
	lib/protocol/lvds_word.c lib/protocol/lvds_word.h \
	lib/protocol/msa.c lib/protocol/msa.h \
	lib/protocol/packet.c lib/protocol/packet.h \
	lib/protocol/pins.c lib/protocol/pins.h \
	lib/protocol/pixel_port.c lib/protocol/pixel_port.h \
	lib/protocol/psr.h \
	lib/protocol/sampler.h \
	lib/protocol/schedule.c lib/protocol/schedule.h \
	lib/protocol/scrambler.c lib/protocol/scrambler.h \
	lib/protocol/serialiser.c lib/protocol/serialiser.h
