check_PROGRAMS += \
	tests/datasheet/builtin.test \
	tests/datasheet/dpcd.test \
	tests/datasheet/modes.test \
	tests/datasheet/no_limits.test \
	tests/datasheet/reader.test \
	tests/datasheet/edid/builtin.test \
	tests/datasheet/edid/corpus.test \
	tests/datasheet/edid/export.test \
	tests/datasheet/edid/forms.test \
	tests/datasheet/edid/made.test \
	tests/datasheet/edid/panel.test \
	tests/datasheet/edid/timings.test \
	tests/datasheet/modefile/as_panel.test \
	tests/datasheet/modefile/board.test \
	tests/datasheet/modefile/devicetree.test \
	tests/datasheet/modefile/initialiser.test \
	tests/datasheet/modefile/preprocess.test \
	tests/datasheet/modefile/tables.test \
	tests/datasheet/modefile/pastes.test \
	tests/datasheet/modefile/x11.test

EXTRA_DIST += \
	tests/datasheet/modefile/sample.h \
	tests/datasheet/sample.h
