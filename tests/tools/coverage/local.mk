EXTRA_DIST += tests/tools/coverage/rtl_counters.hpp tests/tools/coverage/run tests/tools/coverage/summarise

# The counters need files and memory of their own, which two of the programs take away.
COVERED_TESTS = $(filter-out %/robustness/disk.test %/robustness/memory.test,$(check_PROGRAMS))

# It builds a copy, since configure refuses a second build of a tree that has been built in.
coverage:
	$(MKDIR_P) build-coverage
	$(MAKE) $(AM_MAKEFLAGS) -s distdir distdir=build-coverage/tree
	MAKE='$(MAKE)' $(srcdir)/tests/tools/coverage/run build-coverage $(COVERED_TESTS)

.PHONY: coverage
