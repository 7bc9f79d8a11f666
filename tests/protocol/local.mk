check_PROGRAMS += \
	tests/protocol/edp.test \
	tests/protocol/lvds.test
