# A test program is one cmocka file: tests/STAGE/NAME.c builds tests/STAGE/NAME.test.
check_PROGRAMS =
check_LIBRARIES =
EXTRA_DIST += tests/support/run-test tests/support/summarise

if HAVE_CMOCKA
AM_CPPFLAGS += -I$(srcdir)/lib -I$(srcdir)/tests $(DEPENDENCY_CFLAGS) $(CMOCKA_CFLAGS)
LDADD = tests/libsupport.a lib/libcore.a $(DEPENDENCY_LIBS) $(CMOCKA_LIBS)
check_LIBRARIES += tests/libsupport.a
tests_libsupport_a_SOURCES = \
	tests/support/bench.c tests/support/bench.h \
	tests/support/captures.c tests/support/captures.h \
	tests/support/causes.c tests/support/causes.h \
	tests/support/edid_samples.c tests/support/edid_samples.h \
	tests/support/files.c tests/support/files.h \
	tests/support/jobs.c tests/support/jobs.h \
	tests/support/pages.c tests/support/pages.h \
	tests/support/support.c tests/support/support.h

include tests/util/local.mk
include tests/video/local.mk
include tests/protocol/local.mk
include tests/waveform/local.mk
include tests/datasheet/local.mk
include tests/report/local.mk
include tests/source/local.mk
include tests/panel/local.mk
include tests/jobs/local.mk
include tests/sim/local.mk

TESTS = $(check_PROGRAMS)
TEST_LOG_COMPILER = $(srcdir)/tests/support/run-test
AM_TESTS_ENVIRONMENT = export PANELSIM_SOURCE='$(abs_srcdir)' PANELSIM_BUILD='$(abs_builddir)';
else
check-local:
	@echo "cmocka (Debian: libcmocka-dev) is needed for the tests" >&2; exit 1
endif
