INSTALL_BENCHES = tests/install/links.sv

EXTRA_DIST += $(INSTALL_BENCHES) \
	tests/install/examples.bash \
	tests/install/files.bash \
	tests/install/links.cpp \
	tests/install/modules.bash \
	tests/install/run

installcheck-local:
	$(srcdir)/tests/install/run '$(DESTDIR)$(pkgconfigdir)'
