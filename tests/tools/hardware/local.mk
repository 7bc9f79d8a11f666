EXTRA_PROGRAMS += tests/tools/hardware/stimulus
tests_tools_hardware_stimulus_SOURCES = tests/tools/hardware/stimulus.c
tests_tools_hardware_stimulus_CPPFLAGS = $(PUBLIC_CPPFLAGS)
tests_tools_hardware_stimulus_LDADD = libpanelsim.la -lm
tests_tools_hardware_stimulus_LDFLAGS = -no-install
CLEANFILES += tests/tools/hardware/stimulus
EXTRA_DIST += tests/tools/hardware/bench.sv tests/tools/hardware/formal tests/tools/hardware/icarus \
	tests/tools/hardware/proofs tests/tools/hardware/synth tests/tools/hardware/tiny-edid.hex

icarus: simulate$(EXEEXT) tests/tools/hardware/stimulus$(EXEEXT)

formal icarus synth:
	@$(srcdir)/tests/tools/hardware/$@ generated/$@ $(RTL_PATHS)

.PHONY: formal icarus synth
