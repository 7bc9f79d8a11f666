check_PROGRAMS += \
	tests/panel/aux.test \
	tests/panel/packets.test \
	tests/panel/backlight.test \
	tests/panel/ddc.test \
	tests/panel/psr.test \
	tests/panel/screen.test \
	tests/panel/sequence.test \
	tests/panel/trace.test \
	tests/panel/training.test \
	tests/panel/diagnosis/bring_up.test \
	tests/panel/diagnosis/captures.test \
	tests/panel/diagnosis/picture.test \
	tests/panel/diagnosis/stream.test \
	tests/panel/diagnosis/timing.test \
	tests/panel/diagnosis/wiring.test
