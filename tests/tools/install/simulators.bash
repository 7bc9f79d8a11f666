# shellcheck shell=bash disable=SC2154
# Icarus Verilog and GHDL give the frames that Verilator gives, and fail the simulation as it does.

need_icarus() {
    [[ -f $(folder vpidir)/panelsim.vpi ]] || exit "$skipped"
}

need_ghdl() {
    [[ -f $(folder vhdldir)/panelsim.vhd ]] || exit "$skipped"
}

enter_simulator_folder() {
    mkdir "$scratch/$1"
    cd "$scratch/$1" || return
    cp ../examples/common/tiny.ini .
}

build_for_icarus() {
    iverilog -g2012 -y "$(folder vpidir)" -I "$(folder vpidir)" -o bench.vvp "$@"
}

run_icarus() {
    vvp -M "$(folder vpidir)" -m panelsim bench.vvp "$@"
}

# shellcheck disable=SC2120 # the arguments come through passes and fails
run_ghdl() {
    LD_LIBRARY_PATH=$(folder libdir) ghdl -c --std=08 "$(folder vhdldir)/panelsim.vhd" \
        "$here/simulators.vhd" -r simulators "$@"
}

frame_crcs() {
    grep -o '"crc32": "[0-9a-f]*"' ./*/report.json
}

test_three_simulators_give_the_same_frames() {
    need_icarus
    need_ghdl
    enter_simulator_folder in-verilator
    verilator --binary --timing -Wno-WIDTH -y "$(folder svdir)" -o ../bench "$here/simulators.sv" \
        -LDFLAGS "$(pkg-config --libs panelsim)"
    passes '^16 pixels wide' ./bench
    grep -E '^(16 pixels|done)' "$output" >../said.txt
    frame_crcs >../crcs.txt
    # Two frames on each of seven panels. The generator's CRCs are zlib's.
    passes '^14$' grep -c . ../crcs.txt
    passes '6ab55551.*26c2420a' xargs <../crcs.txt

    enter_simulator_folder in-icarus
    build_for_icarus "$here/simulators.sv"
    run_icarus +record | tee "$output"
    grep -E '^(16 pixels|done)' "$output" | diff ../said.txt -
    frame_crcs | diff ../crcs.txt -
    grep -q 'LANE0_1_STATUS.*ACK 77' edp-bytes/aux.log

    enter_simulator_folder in-ghdl
    tr xz XZ <../in-icarus/ports.txt >ports.txt
    run_ghdl
    frame_crcs | diff ../crcs.txt -
    diff ../in-icarus/edp-bytes/aux.log edp-bytes/aux.log
}

test_icarus_fails_with_its_panel() {
    need_icarus
    enter_simulator_folder icarus-failures
    build_for_icarus -DGENERATOR_ONLY "$here/simulators.sv"
    passes '^PASS' run_icarus
    fails 'generator_panel: FAIL pin_levels' run_icarus +unknown
    fails 'generator_panel: FAIL link_stable' run_icarus +dies
    fails 'failed the panel' run_icarus +finish
    fails 'no-such-setting' run_icarus +panelsim=seed=2 +panelsim=no-such-setting=1
}

test_ghdl_fails_with_its_panel() {
    need_ghdl
    enter_simulator_folder ghdl-failures
    passes '^PASS' run_ghdl -gREPLAYS=false
    fails 'FAIL pin_levels' run_ghdl -gREPLAYS=false -gUNKNOWN=true
    fails 'FAIL link_stable' run_ghdl -gREPLAYS=false -gDIES=true
    fails 'failed the panel' run_ghdl -gREPLAYS=false --stop-time=50us
    fails 'no-such-setting' run_ghdl -gREPLAYS=false +panelsim=no-such-setting=1
}

live_example_passes_and_fails() {
    passes '^PASS' make -s -C "examples/$1"
    grep -q "$bars_crc" "examples/$1/build/out/report.json"
    sed 's/88 \/ 96/100 \/ 104/' examples/common/tiny.ini >"examples/$1/longer.ini"
    fails 'FAIL h_total: 96 clocks' make -s -C "examples/$1" ARGUMENTS=+panelsim=panel=longer.ini
}

test_icarus_keeps_time_under_a_coarse_timescale() {
    need_icarus
    enter_simulator_folder icarus-coarse
    sed 's/timeprecision 1fs/timeprecision 1ns/' "$here/simulators.sv" >coarse.sv
    build_for_icarus -DGENERATOR_ONLY coarse.sv
    passes ' in 96x40 at 25 MHz' run_icarus
}

test_live_icarus_example() {
    need_icarus
    live_example_passes_and_fails icarus-live
}

test_ghdl_example() {
    need_ghdl
    live_example_passes_and_fails ghdl
    # FRAMES ends it, well before the stop time.
    passes '^simulation finished @3[0-9]{5}ns' make -s -C examples/ghdl
}
