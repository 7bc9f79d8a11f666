# Like the command, each simulator's library holds panelsim's code itself, so it needs no run path.
# vpi_user.h is the standard's, which Verilator has a copy of.
SHARED_VPI_FILES = sim/vpi/bench.c sim/vpi/bench.h
VPI_CPPFLAGS = $(PUBLIC_CPPFLAGS) -I$(srcdir)/sim/dpi -isystem $(VERILATOR_INCLUDE)/vltstd
VPI_LINK_FLAGS = -module -shared -avoid-version

if HAVE_ICARUS
vpidir = $(pkglibdir)/vpi
vpi_LTLIBRARIES = sim/vpi/panelsim.la
sim_vpi_panelsim_la_SOURCES = sim/vpi/icarus.c $(SHARED_VPI_FILES)
sim_vpi_panelsim_la_CPPFLAGS = $(VPI_CPPFLAGS)
sim_vpi_panelsim_la_LDFLAGS = $(VPI_LINK_FLAGS) -shrext .vpi
sim_vpi_panelsim_la_LIBADD = lib/sealed.lo $(DEPENDENCY_LIBS)
EXTRA_sim_vpi_panelsim_la_DEPENDENCIES = Makefile

dist_vpi_DATA = \
	sim/vpi/panelsim_dpi_pkg.svh \
	sim/vpi/panelsim_edp_panel.v sim/vpi/panelsim_edp_source.v \
	sim/vpi/panelsim_edp_word_panel.v sim/vpi/panelsim_edp_word_source.v \
	sim/vpi/panelsim_lvds_panel.v sim/vpi/panelsim_lvds_source.v \
	sim/vpi/panelsim_lvds_word_panel.v sim/vpi/panelsim_lvds_word_source.v \
	sim/vpi/panelsim_panel_core.v sim/vpi/panelsim_source_core.v \
	sim/vpi/panelsim_pixel_panel.v sim/vpi/panelsim_pixel_source.v
endif
