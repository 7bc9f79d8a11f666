INSTALL_BENCHES = tests/tools/install/links.sv

EXTRA_DIST += $(INSTALL_BENCHES) \
	tests/tools/install/examples.bash \
	tests/tools/install/files.bash \
	tests/tools/install/links.cpp \
	tests/tools/install/modules.bash \
	tests/tools/install/run \
	tests/tools/install/simulators.bash \
	tests/tools/install/simulators.sv \
	tests/tools/install/simulators.vhd \
	tests/tools/install/words.cpp

installcheck-local:
	$(srcdir)/tests/tools/install/run '$(DESTDIR)$(pkgconfigdir)'
