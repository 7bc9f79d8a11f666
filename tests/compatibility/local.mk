EXTRA_DIST += \
	tests/compatibility/1.0.0 \
	tests/compatibility/1.1.0 \
	tests/compatibility/growth.abignore \
	tests/compatibility/names.jq \
	tests/compatibility/run \
	tests/compatibility/settings.c

COMPATIBILITY_STAGE = $(abs_builddir)/generated/compatibility

check-compatibility: all
	rm -rf '$(COMPATIBILITY_STAGE)'
	$(MAKE) $(AM_MAKEFLAGS) install DESTDIR='$(COMPATIBILITY_STAGE)' >/dev/null
	CC='$(CC)' CXX='$(CXX)' VERILATOR='$(VERILATOR)' \
		$(srcdir)/tests/compatibility/run '$(COMPATIBILITY_STAGE)' '$(pkgconfigdir)'

.PHONY: check-compatibility
