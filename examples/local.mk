EXAMPLE_BENCHES = examples/edp-words/bench.sv examples/pixels/bench.sv \
	examples/icarus/bench.v examples/receiver/bench.sv \
	examples/sequencer/bench.sv examples/tutorial/bench.sv examples/verilator/bench.sv

EXTRA_DIST += $(EXAMPLE_BENCHES) \
	examples/README.md \
	examples/c/Makefile examples/c/send_words.c \
	examples/cmocka/Makefile examples/cmocka/mode_test.c \
	examples/common/lvds_transmitter.v examples/common/tiny.ini \
	examples/edp-words/Makefile \
	examples/ghdl/Makefile examples/ghdl/bench.vhd examples/ghdl/colour_bars.vhd \
	examples/gtest/Makefile examples/gtest/link_test.cpp \
	examples/icarus/Makefile \
	examples/icarus-live/Makefile examples/icarus-live/bench.v \
	examples/pixels/Makefile examples/pixels/timing_generator.v \
	examples/receiver/Makefile examples/receiver/lvds_receiver.v \
	examples/sequencer/Makefile examples/sequencer/slow.ini \
	examples/systemc/Makefile examples/systemc/bench.cpp \
	examples/tutorial/Makefile examples/tutorial/board.dts \
	examples/tutorial/transmitter.diff examples/tutorial/transmitter.v \
	examples/verilator/Makefile
