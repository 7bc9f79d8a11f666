lib_libcore_a_SOURCES += \
	lib/report/cause_table.c lib/report/cause_table.h \
	lib/report/check_table.c lib/report/check_table.h \
	lib/report/format.c \
	lib/report/gallery.c lib/report/gallery.h \
	lib/report/json_values.c lib/report/json_values.h \
	lib/report/link_history.h \
	lib/report/port.c lib/report/port.h \
	lib/report/render.c lib/report/render.h \
	lib/report/render_json.c \
	lib/report/render_junit.c \
	lib/report/render_text.c \
	lib/report/report.c lib/report/report.h \
	lib/report/results.c lib/report/results.h \
	lib/report/sweep.c lib/report/sweep.h \
	lib/report/html/checks.c \
	lib/report/html/frame_periods.c \
	lib/report/html/link_use.c \
	lib/report/html/page.c lib/report/html/page.h \
	lib/report/html/pictures.c \
	lib/report/html/power_sequence.c \
	lib/report/html/raster.c \
	lib/report/html/report_page.c lib/report/html/report_page.h \
	lib/report/html/sections.h \
	lib/report/html/stylesheet.c lib/report/html/stylesheet.h \
	lib/report/html/svg.c lib/report/html/svg.h \
	lib/report/html/sweep.c \
	lib/report/html/training.c \
	lib/report/limits/link_fit.c lib/report/limits/link_fit.h \
	lib/report/limits/prediction.c lib/report/limits/prediction.h \
	lib/report/limits/region.c lib/report/limits/region.h \
	lib/report/limits/sequence_rules.c lib/report/limits/sequence_rules.h \
	lib/report/limits/timing.c lib/report/limits/timing.h \
	lib/report/limits/variable_refresh.c lib/report/limits/variable_refresh.h
