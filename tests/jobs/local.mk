check_PROGRAMS += \
	tests/jobs/attach/deadlines.test \
	tests/jobs/attach/edp_codes.test \
	tests/jobs/attach/edp_symbols.test \
	tests/jobs/attach/loop.test \
	tests/jobs/attach/lvds_pins.test \
	tests/jobs/attach/pixels.test \
	tests/jobs/attach/stretches.test \
	tests/jobs/decode/aux.test \
	tests/jobs/decode/decode.test \
	tests/jobs/decode/pins.test \
	tests/jobs/decode/pixels.test \
	tests/jobs/robustness/disk.test \
	tests/jobs/robustness/host.test \
	tests/jobs/robustness/interrupt.test \
	tests/jobs/robustness/memory.test \
	tests/jobs/robustness/silence.test \
	tests/jobs/run/driver_delays.test \
	tests/jobs/run/links.test \
	tests/jobs/run/panels.test \
	tests/jobs/run/printed_limits.test \
	tests/jobs/run/random.test \
	tests/jobs/run/refresh.test \
	tests/jobs/run/threads.test \
	tests/jobs/run/verdict.test \
	tests/jobs/sweep/agreement.test \
	tests/jobs/sweep/check.test \
	tests/jobs/sweep/sweep.test

EXTRA_DIST += \
	tests/jobs/sweep/small_panels.h

# This replaces malloc, so it stays out of the support library.
tests_jobs_robustness_memory_test_SOURCES = tests/jobs/robustness/memory.c \
	tests/jobs/robustness/heap.c tests/jobs/robustness/heap.h
