# This fails until transmitter.v is mended: see docs/tutorial.md.
run: build/bench
	$<

build/bench: bench.sv transmitter.v
	verilator --binary --timing --Mdir build -o bench -y $$(pkg-config --variable=svdir panelsim) \
		$^ -LDFLAGS "$$(pkg-config --libs panelsim)"

.PHONY: run
