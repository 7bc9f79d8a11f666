if HAVE_GHDL
# GHDL looks for it by name alone, so it is beside libpanelsim.
lib_LTLIBRARIES += sim/vhdl/libpanelsim_ghdl.la
sim_vhdl_libpanelsim_ghdl_la_SOURCES = sim/vhdl/ghdl.c $(SHARED_VPI_FILES)
sim_vhdl_libpanelsim_ghdl_la_CPPFLAGS = $(VPI_CPPFLAGS) -I$(srcdir)/sim/vpi
sim_vhdl_libpanelsim_ghdl_la_LDFLAGS = $(VPI_LINK_FLAGS)
sim_vhdl_libpanelsim_ghdl_la_LIBADD = lib/sealed.lo $(DEPENDENCY_LIBS)
EXTRA_sim_vhdl_libpanelsim_ghdl_la_DEPENDENCIES = Makefile

vhdldir = $(pkgdatadir)/vhdl
dist_vhdl_DATA = sim/vhdl/panelsim.vhd
endif
