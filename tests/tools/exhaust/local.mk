EXHAUST_SEED = 1
EXHAUST_TESTS = *

if HAVE_CMOCKA
check_PROGRAMS += tests/tools/exhaust/exhaust.test
tests_tools_exhaust_exhaust_test_SOURCES = \
	tests/tools/exhaust/delivery.c tests/tools/exhaust/delivery.h \
	tests/tools/exhaust/exceptions.c tests/tools/exhaust/exceptions.h \
	tests/tools/exhaust/exhaust.c \
	tests/tools/exhaust/stream.c tests/tools/exhaust/stream.h
endif

# Tries every case, of which `make check` takes a sample.
exhaust: $(BUILT_SOURCES)
	$(MAKE) $(AM_MAKEFLAGS) tests/tools/exhaust/exhaust.test
	tests/tools/exhaust/exhaust.test 1 '$(EXHAUST_TESTS)' $(EXHAUST_SEED)

.PHONY: exhaust
