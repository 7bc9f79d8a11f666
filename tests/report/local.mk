check_PROGRAMS += \
	tests/report/page.test \
	tests/report/pictures.test
