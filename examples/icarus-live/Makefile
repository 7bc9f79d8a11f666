VPIDIR = $(shell pkg-config --variable=vpidir panelsim)

run: build/bench
	vvp -M $(VPIDIR) -m panelsim $< $(ARGUMENTS)

build/bench: bench.v ../common/lvds_transmitter.v
	mkdir -p build
	iverilog -g2012 -y $(VPIDIR) -o $@ $^

.PHONY: run
