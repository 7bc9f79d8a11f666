check_PROGRAMS += \
	tests/waveform/fst_reader.test \
	tests/waveform/sym_reader.test \
	tests/waveform/vcd_reader.test \
	tests/waveform/wave.test
