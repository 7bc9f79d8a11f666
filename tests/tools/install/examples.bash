# shellcheck shell=bash
# Each example builds and runs as its reader would run it.

# zlib's CRC of the 64x32 colour bars that the transmitter sends.
readonly bars_crc=779b0dd2

example() {
    make -s -C "examples/$1" CFLAGS='-Wall -Wextra -Werror' CXXFLAGS='-Wall -Wextra -Werror'
}

test_c_example() {
    passes 'frame 1 starts with ff0000' example c
}

test_cmocka_example() {
    passes 'PASSED  \] 2 test' example cmocka
}

test_gtest_example() {
    passes 'PASSED  \] 2 test' example gtest
}

test_systemc_example() {
    need_systemc
    passes 'lines of 96 pixels' example systemc
}

test_icarus_example() {
    example icarus
    grep -q $bars_crc examples/icarus/build/out/report.json
}

test_sequencer_example() {
    passes 'PASS' make -s -C examples/sequencer
    fails 'FAIL sequence.t3: .* 1[45][0-9.]* ms' make -s -C examples/sequencer BACKLIGHT_MS=150
}

test_edp_words_example() {
    passes '^PASS' make -s -C examples/edp-words
    grep -q 'LANE0_1_STATUS.*ACK 77' examples/edp-words/build/out/aux.log
    fails 'cause swap-lanes' make -s -C examples/edp-words SETTINGS=fault=swap-lanes
}

test_receiver_example() {
    passes '2 whole frames arrived' make -s -C examples/receiver
}

test_verilator_example_shared_and_static() {
    cd examples/verilator || return
    for link in shared static; do
        rm -rf build/out build/bench.vcd
        make -s LINKAGE=$link
        grep -q $bars_crc build/out/report.json
        grep -q ' bit_clk ' build/bench.vcd
    done
    passes 'libpanelsim\.so\.1' readelf -d build/shared
    fails '^0$' grep -c libpanelsim <(readelf -d build/static)

    # The same transmitter is wrong for a panel with longer lines.
    mkdir -p other/common other/run/build
    sed 's/88 \/ 96/100 \/ 104/' ../common/tiny.ini >other/common/tiny.ini
    cd other/run || return
    fails 'FAIL h_total: 96 clocks' ../../build/shared
}
