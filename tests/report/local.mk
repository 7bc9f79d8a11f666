check_PROGRAMS += \
	tests/report/basis.test \
	tests/report/page.test \
	tests/report/pictures.test \
	tests/report/tables.test
