check_PROGRAMS += \
	tests/sim/simulate.test
