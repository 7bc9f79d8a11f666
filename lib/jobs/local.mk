lib_libcore_a_SOURCES += \
	lib/jobs/about.c \
	lib/jobs/outputs.c lib/jobs/outputs.h \
	lib/jobs/panel_rig.c lib/jobs/panel_rig.h \
	lib/jobs/source_setup.c lib/jobs/source_setup.h \
	lib/jobs/attach/attach.h \
	lib/jobs/attach/panel_api.c \
	lib/jobs/attach/source_api.c \
	lib/jobs/attach/word_stage.c lib/jobs/attach/word_stage.h \
	lib/jobs/decode/adapt.c lib/jobs/decode/adapt.h \
	lib/jobs/decode/activity.c lib/jobs/decode/activity.h \
	lib/jobs/decode/candidates.c lib/jobs/decode/candidates.h \
	lib/jobs/decode/decode.c \
	lib/jobs/decode/naming.c lib/jobs/decode/naming.h \
	lib/jobs/decode/pin_feed.c lib/jobs/decode/pin_feed.h \
	lib/jobs/decode/pin_map.c lib/jobs/decode/pin_map.h \
	lib/jobs/decode/pin_search.c lib/jobs/decode/pin_search.h \
	lib/jobs/decode/pixel_feed.c lib/jobs/decode/pixel_feed.h \
	lib/jobs/decode/pixel_port.c lib/jobs/decode/pixel_port.h \
	lib/jobs/decode/pixel_search.c lib/jobs/decode/pixel_search.h \
	lib/jobs/export/edid_json.c \
	lib/jobs/export/edid_text.c \
	lib/jobs/export/export.c lib/jobs/export/export.h \
	lib/jobs/export/mode_forms.c \
	lib/jobs/export/panel_file.c \
	lib/jobs/run/check.c \
	lib/jobs/run/lookahead.c lib/jobs/run/lookahead.h \
	lib/jobs/run/run.c lib/jobs/run/run.h \
	lib/jobs/settings/code_panel.c lib/jobs/settings/code_panel.h \
	lib/jobs/settings/delays.c lib/jobs/settings/delays.h \
	lib/jobs/settings/driver_delays.c lib/jobs/settings/driver_delays.h \
	lib/jobs/settings/edid_panel.c lib/jobs/settings/edid_panel.h \
	lib/jobs/settings/made_edid.c lib/jobs/settings/made_edid.h \
	lib/jobs/settings/opened_panel.h \
	lib/jobs/settings/plan.c lib/jobs/settings/plan.h \
	lib/jobs/settings/refresh_plan.c lib/jobs/settings/refresh_plan.h \
	lib/jobs/settings/settings.c lib/jobs/settings/settings.h \
	lib/jobs/settings/values.c lib/jobs/settings/values.h \
	lib/jobs/settings/words.c \
	lib/jobs/sweep/corners.c \
	lib/jobs/sweep/grid.c \
	lib/jobs/sweep/points.c lib/jobs/sweep/points.h \
	lib/jobs/sweep/pool.c lib/jobs/sweep/pool.h \
	lib/jobs/sweep/sweep.c
