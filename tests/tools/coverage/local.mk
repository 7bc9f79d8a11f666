EXTRA_DIST += tests/coverage/rtl_counters.hpp tests/coverage/run tests/coverage/summarise

# It builds a copy, since configure refuses a second build of a tree that has been built in.
coverage:
	$(MKDIR_P) build-coverage
	$(MAKE) $(AM_MAKEFLAGS) -s distdir distdir=build-coverage/tree
	MAKE='$(MAKE)' $(srcdir)/tests/coverage/run build-coverage

.PHONY: coverage
