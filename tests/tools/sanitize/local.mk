EXTRA_DIST += tests/tools/sanitize/run

THREADED_TESTS = tests/jobs/attach/loop.test tests/jobs/run/threads.test tests/jobs/sweep/sweep.test \
	tests/util/worker.test

# The sources are copied, since configure refuses a tree that is configured in place.
RUN_SANITIZED = $(MKDIR_P) build-$@ && \
	$(MAKE) $(AM_MAKEFLAGS) distdir distdir=build-$@/source && \
	MAKE='$(MAKE)' CC='$(CC)' CXX='$(CXX)' VERILATOR='$(VERILATOR)' \
	$(srcdir)/tests/tools/sanitize/run build-$@

sanitize:
	+$(AM_V_at)$(RUN_SANITIZED) address,undefined $(if $(SKIP),$(filter-out $(SKIP:%=tests/%.test),$(check_PROGRAMS)))

sanitize-threads:
	+$(AM_V_at)$(RUN_SANITIZED) thread $(THREADED_TESTS)

.PHONY: sanitize sanitize-threads
