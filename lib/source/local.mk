lib_libcore_a_SOURCES += \
	lib/source/aux_backlight.c lib/source/aux_backlight.h \
	lib/source/aux_master.c lib/source/aux_master.h \
	lib/source/config.h \
	lib/source/ddc_master.c lib/source/ddc_master.h \
	lib/source/discovery.c lib/source/discovery.h \
	lib/source/edid_check.c lib/source/edid_check.h \
	lib/source/edp_encoder.c lib/source/edp_encoder.h \
	lib/source/edp_lanes.c lib/source/edp_lanes.h \
	lib/source/findings.c lib/source/findings.h \
	lib/source/frame_crc.c lib/source/frame_crc.h \
	lib/source/intervals.h \
	lib/source/lvds_encoder.c lib/source/lvds_encoder.h \
	lib/source/main_link.c lib/source/main_link.h \
	lib/source/pin_stream.c lib/source/pin_stream.h \
	lib/source/psr_packets.c lib/source/psr_packets.h \
	lib/source/psr_steps.c lib/source/psr_steps.h \
	lib/source/raster.c lib/source/raster.h \
	lib/source/sequencer.c lib/source/sequencer.h \
	lib/source/source.c lib/source/source.h \
	lib/source/trainer.c lib/source/trainer.h \
	lib/source/trainer_state.c lib/source/trainer_state.h \
	lib/source/training.c lib/source/training.h \
	lib/source/fault/arguments.c \
	lib/source/fault/catalogue.c lib/source/fault/catalogue.h \
	lib/source/fault/edges.c lib/source/fault/edges.h \
	lib/source/fault/edp_stream.c lib/source/fault/edp_stream.h \
	lib/source/fault/fault.c lib/source/fault/fault.h \
	lib/source/fault/injector.c lib/source/fault/injector.h \
	lib/source/fault/pin_arguments.c \
	lib/source/fault/pixel_arguments.c \
	lib/source/fault/pixels.c lib/source/fault/pixels.h \
	lib/source/fault/wiring.c lib/source/fault/wiring.h
