PANEL_NAMES = b156hak01 b156hw03 b141ew03 bt156gw01 b150pg01
PANEL_FILES = $(PANEL_NAMES:%=lib/datasheet/builtin/%.ini)

lib_libcore_a_SOURCES += lib/datasheet/builtin/builtin.h
nodist_lib_libcore_a_SOURCES += generated/panels.c
EXTRA_DIST += lib/datasheet/builtin/embed $(PANEL_FILES)
CLEANFILES += generated/panels.c

generated/panels.c: lib/datasheet/builtin/embed lib/datasheet/builtin/local.mk $(PANEL_FILES)
	$(AM_V_GEN)$(MKDIR_P) generated && \
	$(SHELL) $(srcdir)/lib/datasheet/builtin/embed $(srcdir)/lib/datasheet/builtin $(PANEL_NAMES) >$@.tmp && mv $@.tmp $@

paneldir = $(pkgdatadir)/panels
panel_DATA = $(PANEL_FILES)
