PANEL_NAMES = b156hak01 b156hw03 b141ew03 bt156gw01 b150pg01
PANEL_FILES = $(PANEL_NAMES:%=lib/panels/%.ini)

lib_libcore_a_SOURCES += lib/panels/panels.h
nodist_lib_libcore_a_SOURCES += generated/panels.c
EXTRA_DIST += lib/panels/embed $(PANEL_FILES)
CLEANFILES += generated/panels.c

generated/panels.c: lib/panels/embed lib/panels/local.mk $(PANEL_FILES)
	$(AM_V_GEN)$(MKDIR_P) generated && \
	$(SHELL) $(srcdir)/lib/panels/embed $(srcdir)/lib/panels $(PANEL_NAMES) >$@.tmp && mv $@.tmp $@
