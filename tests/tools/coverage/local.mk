EXTRA_DIST += tests/tools/coverage/rtl_counters.hpp tests/tools/coverage/run tests/tools/coverage/summarise

# It builds a copy, since configure refuses a second build of a tree that has been built in.
coverage:
	$(MKDIR_P) build-coverage
	$(MAKE) $(AM_MAKEFLAGS) -s distdir distdir=build-coverage/tree
	MAKE='$(MAKE)' $(srcdir)/tests/tools/coverage/run build-coverage

.PHONY: coverage
