EXTRA_PROGRAMS = tests/tools/bench/dpi_cost
tests_tools_bench_dpi_cost_SOURCES = tests/tools/bench/dpi_cost.c
tests_tools_bench_dpi_cost_CPPFLAGS = $(PUBLIC_CPPFLAGS) -I$(srcdir)/sim/dpi
tests_tools_bench_dpi_cost_LDADD = libpanelsim.la
tests_tools_bench_dpi_cost_LDFLAGS = -no-install
CLEANFILES += tests/tools/bench/dpi_cost
EXTRA_DIST += tests/tools/bench/baseline.sv tests/tools/bench/baseline_main.cpp \
	tests/tools/bench/ports.sv tests/tools/bench/run

bench: simulate$(EXEEXT) libpanelsim.la tests/tools/bench/dpi_cost$(EXEEXT)
	$(srcdir)/tests/tools/bench/run

# For .ci/lint, since baseline_main.cpp includes the header of its model.
generated/baseline/Vbaseline.h: tests/tools/bench/baseline.sv generated/verilated_runtime.h
	$(AM_V_GEN)$(VERILATOR) --cc -Wall --trace --Mdir $(@D) $<

.PHONY: bench
