# The C side is part of the library, so a bench links nothing else.
lib_libcore_a_SOURCES += \
	sim/dpi/dpi_panel.c \
	sim/dpi/dpi_pins.h \
	sim/dpi/dpi_port.c sim/dpi/dpi_port.h \
	sim/dpi/dpi_settings.c sim/dpi/dpi_settings.h \
	sim/dpi/dpi_source.c \
	sim/dpi/port_input.c sim/dpi/port_input.h \
	sim/dpi/port_output.c sim/dpi/port_output.h \
	sim/dpi/port_words.c sim/dpi/port_words.h
include_HEADERS += sim/dpi/panelsim_dpi.h

DPI_MODULES = panelsim_edp_panel panelsim_edp_source panelsim_lvds_panel panelsim_lvds_source \
	panelsim_edp_word_panel panelsim_edp_word_source \
	panelsim_lvds_word_panel panelsim_lvds_word_source \
	panelsim_pixel_panel panelsim_pixel_source

svdir = $(pkgdatadir)/sv
dist_sv_DATA = \
	$(DPI_MODULES:%=sim/dpi/%.sv) \
	sim/dpi/panelsim_dpi_pkg.svh \
	sim/dpi/panelsim_input.sv \
	sim/dpi/panelsim_panel_core.sv \
	sim/dpi/panelsim_source_core.sv \
	sim/dpi/panelsim_source_queries.svh
