# `make SETTINGS=fault=swap-lanes` makes the transmitter faulty, with no rebuild.
run: build/bench
	$< '+panelsim=$(SETTINGS)'

build/bench: bench.sv
	verilator --binary --timing --Mdir build -o bench -y $$(pkg-config --variable=svdir panelsim) \
		$^ -LDFLAGS "$$(pkg-config --libs panelsim)"

.PHONY: run
