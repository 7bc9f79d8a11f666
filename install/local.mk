EXTRA_DIST += install/make-man-page install/panelsim.1.in install/panelsim.pc.in
CLEANFILES += panelsim.1 panelsim.pc

paneldir = $(pkgdatadir)/panels
panel_DATA = $(PANEL_FILES)

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = install/completion/panelsim

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = panelsim.pc
man1_MANS = panelsim.1

FILL_TEMPLATE = sed -e 's|[@]VERSION@|$(VERSION)|' -e 's|[@]prefix@|$(prefix)|' \
	-e 's|[@]bindir@|$(bindir)|' -e 's|[@]libdir@|$(libdir)|' \
	-e 's|[@]includedir@|$(includedir)|' -e 's|[@]pkgdatadir@|$(pkgdatadir)|' \
	-e 's|[@]RUNTIME_LIBS@|$(RUNTIME_LIBS)|'

# Outside the system's own folders, a user's program is told where the library is.
panelsim.pc: install/panelsim.pc.in Makefile
	$(AM_V_GEN)case '$(libdir)' in /usr/lib* | /lib*) rpath= ;; *) rpath=' -Wl,-rpath,$${libdir}' ;; esac; \
	$(FILL_TEMPLATE) -e "s|[@]rpath@|$$rpath|" $(srcdir)/install/panelsim.pc.in >$@.tmp && mv $@.tmp $@

panelsim.1: install/make-man-page install/panelsim.1.in simulate$(EXEEXT) Makefile
	$(AM_V_GEN)$(SHELL) $(srcdir)/install/make-man-page ./simulate$(EXEEXT) \
		$(srcdir)/install/panelsim.1.in >$@.raw && $(FILL_TEMPLATE) $@.raw >$@ && rm $@.raw

install-exec-local: simulate$(EXEEXT)
	$(MKDIR_P) '$(DESTDIR)$(bindir)'
	$(INSTALL_PROGRAM_ENV) $(INSTALL_PROGRAM) simulate$(EXEEXT) '$(DESTDIR)$(bindir)/panelsim$(EXEEXT)'

uninstall-local:
	rm -f '$(DESTDIR)$(bindir)/panelsim$(EXEEXT)'
