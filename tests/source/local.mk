check_PROGRAMS += \
	tests/source/fault_draws.test \
	tests/source/fault_matrix.test \
	tests/source/fault_pixels.test \
	tests/source/fault_wire.test \
	tests/source/frame_crc.test \
	tests/source/training.test
