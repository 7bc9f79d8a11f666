check_PROGRAMS += \
	tests/util/choice.test \
	tests/util/outfile.test \
	tests/util/quantity.test \
	tests/util/text.test \
	tests/util/worker.test
