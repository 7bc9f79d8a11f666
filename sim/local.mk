# The command holds the library's code itself, so it runs from anywhere with no wrapper script.
noinst_PROGRAMS = simulate
simulate_SOURCES = \
	sim/simulate/export.c sim/simulate/export.h \
	sim/simulate/main.c \
	sim/simulate/options.c sim/simulate/options.h \
	sim/simulate/progress.c sim/simulate/progress.h
simulate_CPPFLAGS = $(PUBLIC_CPPFLAGS)
simulate_LDADD = lib/sealed.o $(DEPENDENCY_LIBS)

man1_MANS = panelsim.1
EXTRA_DIST += sim/simulate/make-man-page sim/simulate/panelsim.1.in
CLEANFILES += panelsim.1

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = sim/simulate/completion/panelsim

panelsim.1: sim/simulate/make-man-page sim/simulate/panelsim.1.in simulate$(EXEEXT) Makefile
	$(AM_V_GEN)$(SHELL) $(srcdir)/sim/simulate/make-man-page ./simulate$(EXEEXT) \
		$(srcdir)/sim/simulate/panelsim.1.in >$@.raw && $(FILL_TEMPLATE) $@.raw >$@ && rm $@.raw

install-exec-local: simulate$(EXEEXT)
	$(MKDIR_P) '$(DESTDIR)$(bindir)'
	$(INSTALL_PROGRAM_ENV) $(INSTALL_PROGRAM) simulate$(EXEEXT) '$(DESTDIR)$(bindir)/panelsim$(EXEEXT)'

uninstall-local:
	rm -f '$(DESTDIR)$(bindir)/panelsim$(EXEEXT)'
