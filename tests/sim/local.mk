check_PROGRAMS += \
	tests/sim/ports.test \
	tests/sim/simulate.test
