EXTRA_PROGRAMS += tests/hardware/stimulus
tests_hardware_stimulus_SOURCES = tests/hardware/stimulus.c
tests_hardware_stimulus_CPPFLAGS = $(PUBLIC_CPPFLAGS)
tests_hardware_stimulus_LDADD = libpanelsim.la -lm
tests_hardware_stimulus_LDFLAGS = -no-install
CLEANFILES += tests/hardware/stimulus
EXTRA_DIST += tests/hardware/bench.sv tests/hardware/formal tests/hardware/icarus \
	tests/hardware/proofs tests/hardware/synth tests/hardware/tiny-edid.hex

icarus: simulate$(EXEEXT) tests/hardware/stimulus$(EXEEXT)

formal icarus synth:
	@$(srcdir)/tests/hardware/$@ generated/$@ $(RTL_PATHS)

.PHONY: formal icarus synth
