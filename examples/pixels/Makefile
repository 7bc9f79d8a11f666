# `make SETTINGS=panel=b141ew03` tries another panel, with no rebuild.
run: build/bench
	$< '+panelsim=$(SETTINGS)'

build/bench: bench.sv timing_generator.v
	verilator --binary --timing --Mdir build -o bench -y $$(pkg-config --variable=svdir panelsim) \
		$^ -LDFLAGS "$$(pkg-config --libs panelsim)"

.PHONY: run
