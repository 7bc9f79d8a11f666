EXTRA_PROGRAMS = tests/bench/dpi_cost
tests_bench_dpi_cost_SOURCES = tests/bench/dpi_cost.c
tests_bench_dpi_cost_CPPFLAGS = $(PUBLIC_CPPFLAGS) -I$(srcdir)/sim/dpi
tests_bench_dpi_cost_LDADD = libpanelsim.la
tests_bench_dpi_cost_LDFLAGS = -no-install
CLEANFILES += tests/bench/dpi_cost
EXTRA_DIST += tests/bench/baseline.sv tests/bench/baseline_main.cpp tests/bench/run

bench: simulate$(EXEEXT) tests/bench/dpi_cost$(EXEEXT)
	$(srcdir)/tests/bench/run

# For .ci/lint, since baseline_main.cpp includes the header of its model.
generated/baseline/Vbaseline.h: tests/bench/baseline.sv generated/verilated_runtime.h
	$(AM_V_GEN)$(VERILATOR) --cc -Wall --trace --Mdir $(@D) $<

.PHONY: bench
