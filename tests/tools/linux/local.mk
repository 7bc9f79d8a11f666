EXTRA_DIST += tests/tools/linux/boards tests/tools/linux/panels tests/tools/linux/run

# LINUX=DIR names a kernel tree.
check-linux: $(BUILT_SOURCES)
	$(MAKE) $(AM_MAKEFLAGS) simulate$(EXEEXT)
	$(srcdir)/tests/tools/linux/run ./simulate$(EXEEXT) $(LINUX)

.PHONY: check-linux
