check_PROGRAMS += \
	tests/video/image.test \
	tests/video/mode.test \
	tests/video/picture.test \
	tests/video/pixel.test
