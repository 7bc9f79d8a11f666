FUZZ_SOURCES = \
	tests/tools/fuzz/files.c \
	tests/tools/fuzz/good_link.c tests/tools/fuzz/good_link.h \
	tests/tools/fuzz/harness.c tests/tools/fuzz/harness.h \
	tests/tools/fuzz/pins.c \
	tests/tools/fuzz/settings.c \
	tests/tools/fuzz/targets.h
EXTRA_DIST += tests/tools/fuzz/main.c tests/tools/fuzz/run tests/tools/fuzz/seeds

if HAVE_CMOCKA
check_PROGRAMS += tests/tools/fuzz/limits.test
tests_tools_fuzz_limits_test_SOURCES = tests/tools/fuzz/limits.c
check_PROGRAMS += tests/tools/fuzz/replay.test
tests_tools_fuzz_replay_test_SOURCES = tests/tools/fuzz/replay.c $(FUZZ_SOURCES)
endif

# The fuzzer has objects of its own, so that it needs no second configure.
FUZZ_CC = clang
FUZZ_CXX = clang++
FUZZ_FLAGS = -O1 -gline-tables-only -pthread -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_COVERAGE = -fsanitize=fuzzer-no-link
FUZZ_COMPILE = $(FUZZ_FLAGS) $(DEFS) $(CORE_CPPFLAGS) -MMD -MP -c -o $@ $<
FUZZ_OBJECTS = $(patsubst %,build-fuzz/%.o,$(filter %.c %.cpp,$(lib_libcore_a_SOURCES) \
	$(nodist_lib_libcore_a_SOURCES) $(FUZZ_SOURCES) tests/tools/fuzz/main.c))

# A small recorder is quick to guard, and a short input can fill it.
build-fuzz/lib/panel/diagnosis/recorder.c.o: FUZZ_FLAGS += -DRECORDER_WORDS=16384

# Tracing comparisons finds keywords, but only slows the loops over bits and pixels.
$(foreach stage,panel protocol source,build-fuzz/lib/$(stage)/%) build-fuzz/tests/%: \
	FUZZ_COVERAGE += -fno-sanitize-coverage=trace-cmp

build-fuzz/%.c.o: %.c
	$(AM_V_CC)$(MKDIR_P) $(@D) && $(FUZZ_CC) -std=c11 $(FUZZ_COVERAGE) \
		-I$(srcdir)/tests $(FUZZ_COMPILE)

# Counting the models' branches would slow every clock.
build-fuzz/%.cpp.o: %.cpp $(BUILT_SOURCES)
	$(AM_V_CXX)$(MKDIR_P) $(@D) && $(FUZZ_CXX) -std=c++17 $(VERILATED_CPPFLAGS) $(FUZZ_COMPILE)

build-fuzz/fuzzer: $(FUZZ_OBJECTS)
	$(AM_V_CXXLD)$(FUZZ_CXX) $(FUZZ_FLAGS) -fsanitize=fuzzer -o $@ $(FUZZ_OBJECTS) \
		$(DEPENDENCY_LIBS) -latomic

-include $(wildcard $(FUZZ_OBJECTS:.o=.d))

FUZZ_SECONDS = 120
FUZZ_TARGETS =

fuzz: $(BUILT_SOURCES)
	$(MAKE) $(AM_MAKEFLAGS) simulate$(EXEEXT) build-fuzz/fuzzer
	$(srcdir)/tests/tools/fuzz/run $(FUZZ_SECONDS) $(FUZZ_TARGETS)

.PHONY: fuzz
