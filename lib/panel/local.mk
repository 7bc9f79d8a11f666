lib_libcore_a_SOURCES += \
	lib/panel/aux_line.c lib/panel/aux_line.h \
	lib/panel/aux_log.c lib/panel/aux_log.h \
	lib/panel/listener.h \
	lib/panel/main_input.c \
	lib/panel/parts.h \
	lib/panel/panel.c lib/panel/panel.h \
	lib/panel/sink.c lib/panel/sink.h \
	lib/panel/sink_monitor.c \
	lib/panel/sink_registers.c lib/panel/sink_registers.h \
	lib/panel/slow_pins.c \
	lib/panel/diagnosis/bring_up.c lib/panel/diagnosis/bring_up.h \
	lib/panel/diagnosis/diagnosis.c lib/panel/diagnosis/diagnosis.h \
	lib/panel/diagnosis/disturbances.c \
	lib/panel/diagnosis/edp.c \
	lib/panel/diagnosis/edp_lane_study.c lib/panel/diagnosis/edp_lane_study.h \
	lib/panel/diagnosis/edp_recode.c lib/panel/diagnosis/edp_recode.h \
	lib/panel/diagnosis/edp_stream.c \
	lib/panel/diagnosis/evidence.c lib/panel/diagnosis/evidence.h \
	lib/panel/diagnosis/lvds.c \
	lib/panel/diagnosis/lvds_blanking.c \
	lib/panel/diagnosis/lvds_fit.c lib/panel/diagnosis/lvds_fit.h \
	lib/panel/diagnosis/lvds_streams.c lib/panel/diagnosis/lvds_streams.h \
	lib/panel/diagnosis/picture.c lib/panel/diagnosis/picture.h \
	lib/panel/diagnosis/picture_catalogue.c \
	lib/panel/diagnosis/picture_fit.c lib/panel/diagnosis/picture_fit.h \
	lib/panel/diagnosis/picture_mistake.c lib/panel/diagnosis/picture_mistake.h \
	lib/panel/diagnosis/picture_words.c \
	lib/panel/diagnosis/pixel_port.c \
	lib/panel/diagnosis/recorder.c lib/panel/diagnosis/recorder.h \
	lib/panel/diagnosis/timing_slips.c \
	lib/panel/diagnosis/trial.c lib/panel/diagnosis/trial.h \
	lib/panel/monitor/backlight.c lib/panel/monitor/backlight.h \
	lib/panel/monitor/bring_up.c lib/panel/monitor/bring_up.h \
	lib/panel/monitor/comparison.c lib/panel/monitor/comparison.h \
	lib/panel/monitor/deadline.c lib/panel/monitor/deadline.h \
	lib/panel/monitor/edp.c lib/panel/monitor/edp.h \
	lib/panel/monitor/edp_blanking.c lib/panel/monitor/edp_blanking.h \
	lib/panel/monitor/edp_header.c lib/panel/monitor/edp_header.h \
	lib/panel/monitor/edp_link.c lib/panel/monitor/edp_link.h \
	lib/panel/monitor/edp_msa.c lib/panel/monitor/edp_msa.h \
	lib/panel/monitor/edp_tally.c lib/panel/monitor/edp_tally.h \
	lib/panel/monitor/edp_timing.c lib/panel/monitor/edp_timing.h \
	lib/panel/monitor/edp_units.c lib/panel/monitor/edp_units.h \
	lib/panel/monitor/frame_store.c lib/panel/monitor/frame_store.h \
	lib/panel/monitor/lvds.c lib/panel/monitor/lvds.h \
	lib/panel/monitor/lvds_pins.c lib/panel/monitor/lvds_pins.h \
	lib/panel/monitor/lvds_spread.c lib/panel/monitor/lvds_spread.h \
	lib/panel/monitor/lvds_syncs.c lib/panel/monitor/lvds_syncs.h \
	lib/panel/monitor/packets.c lib/panel/monitor/packets.h \
	lib/panel/monitor/port_pins.c lib/panel/monitor/port_pins.h \
	lib/panel/monitor/power.c lib/panel/monitor/power.h \
	lib/panel/monitor/psr.c lib/panel/monitor/psr.h \
	lib/panel/monitor/pwm.c lib/panel/monitor/pwm.h \
	lib/panel/monitor/snapshot.c lib/panel/monitor/snapshot.h \
	lib/panel/monitor/video.c lib/panel/monitor/video.h \
	lib/panel/monitor/wrong_frames.c lib/panel/monitor/wrong_frames.h \
	lib/panel/trace/clock_queue.c lib/panel/trace/clock_queue.h \
	lib/panel/trace/detail.c lib/panel/trace/detail.h \
	lib/panel/trace/pin_queue.c lib/panel/trace/pin_queue.h \
	lib/panel/trace/signals.c lib/panel/trace/signals.h \
	lib/panel/trace/trace.c lib/panel/trace/trace.h

include lib/panel/receiver/local.mk
