VHDLDIR = $(shell pkg-config --variable=vhdldir panelsim)
LIBDIR = $(shell pkg-config --variable=libdir panelsim)

# If the frames have not come by the stop time, the panel fails the simulation.
run:
	mkdir -p build
	ghdl -a --workdir=build $(VHDLDIR)/panelsim.vhd colour_bars.vhd bench.vhd
	LD_LIBRARY_PATH=$(LIBDIR) ghdl -r --workdir=build bench --stop-time=2ms $(ARGUMENTS)

.PHONY: run
