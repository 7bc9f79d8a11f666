# shellcheck shell=bash
# The SystemVerilog and SystemC modules pass a good link, and fail the simulation on a bad one.

enter_links_folder() {
    mkdir "$1"
    cd "$1" || return
    sed 's/channels = 1/channels = 2/; s/vesa-24/jeida-18/' ../examples/common/tiny.ini >dual.ini
}

links_pass() {
    passes 'counted [34] frames' ./links "$@"
    grep -q '"index": 3' lvds/report.json
    grep -q '"index": 2' edp/report.json
    grep -qE '"pixel_clock_hz": (50000|49999)[0-9]{3}\b' lvds/report.json
    grep -q 'LANE0_1_STATUS.*ACK 77' edp/aux.log
    rm -r lvds edp
}

broken_links_fail() {
    fails 'FAIL picture' ./links +bad_pair
    fails 'edp_panel.*failed the panel' ./links +swap_lanes
    fails 'lvds_panel.*failed the panel' ./links +no_clock
    fails 'HPD' ./links +no_answers
    fails 'FAIL picture' ./links +panelsim=fault=negative
    rm dual.ini
    fails 'dual\.ini' ./links
}

# ports_take COUNT INSTANCE.PORT...: links.vcd has at least so many values of each port.
ports_take() {
    awk -v count="$1" -v ports="${*:2}" '
        $1 == "$scope" { scope[++depth] = $3 }
        $1 == "$upscope" { depth-- }
        $1 == "$var" { code[scope[depth] "." $5] = $4 }
        /^b/ { values[$2]++ }
        /^[01]/ { values[substr($0, 2)]++ }
        END {
            for (i = split(ports, port); i > 0; i--)
                if (values[code[port[i]]] < count) { print port[i] " is flat"; flat = 1 }
            exit flat
        }' links.vcd
}

test_systemverilog_modules() {
    enter_links_folder systemverilog
    # Including the generated prototypes beside ours makes any difference an error.
    echo '#include "Vlinks__Dpi.h"
          #include <panelsim_dpi.h>' >prototypes.cpp
    verilator --binary --timing --trace --trace-depth 2 -y "$(folder svdir)" -o ../links \
        ../links.sv "$PWD/prototypes.cpp" \
        -CFLAGS "-I$(folder includedir)" -LDFLAGS "$(pkg-config --libs panelsim)"
    links_pass
    # An eDP link that never starts keeps the trace small.
    fails 'HPD' ./links +no_answers +trace
    ports_take 1000 lvds_source.{odd,even}_{clk,pairs}_o
    ports_take 2 lvds_source.source_done_o lvds_panel.panel_frames_o edp_panel.panel_sideband_o
    # Only older releases of Verilator skip the verdict.
    fails 'without a verdict|failed the panel' ./links +finish_twice +bad_pair
    broken_links_fail
}

test_systemverilog_failure_in_the_last_time_step() {
    mkdir last
    cd last || return
    cat >last.sv <<'END'
module last;
  initial $finish;
  panelsim_edp_panel #(.PANEL("missing.ini")) panel (.lanes_i(2'b00));
endmodule
END
    verilator --binary --timing -y "$(folder svdir)" last.sv \
        -LDFLAGS "$(pkg-config --libs panelsim)"
    fails 'missing\.ini' obj_dir/Vlast
}

test_systemverilog_modules_trace_no_chandle() {
    for module in "$(folder svdir)"/panelsim_*_{panel,source}.sv; do
        rm -rf traced
        verilator --cc --timing --trace --Mdir traced -y "$(folder svdir)" "$module"
        grep -q '"sideband_o"' traced/*__Trace*.cpp
        fails '^0$' grep -c '"handle"' <(cat traced/*__Trace*.cpp)
    done
}

test_systemverilog_modules_are_silent() {
    for module in "$(folder svdir)"/panelsim_*_{panel,source}.sv; do
        verilator --lint-only -Wall --timing -y "$(folder svdir)" "$module"
    done
    for module in "$(folder svdir)"/panelsim_*_panel.sv; do
        verilator --lint-only -Wall -y "$(folder svdir)" "$module"
        verilator --lint-only -Wall --timing -GANSWERS="1'b1" -y "$(folder svdir)" "$module"
    done
}

test_systemc_modules() {
    need_systemc
    enter_links_folder systemc
    read -ra flags <<<"$(pkg-config --cflags --libs panelsim systemc)"
    c++ -std=c++17 -O1 -Wall -Wextra -Werror -pedantic-errors -o links ../links.cpp "${flags[@]}"
    links_pass +fine
    links_pass +coarse +no_stop
    links_pass +no_stop +no_delete
    fails 'only 4 of 5 frames' ./links +five_frames
    fails 'failed the panel' ./links +bad_pair +no_stop
    fails 'failed the panel' ./links +bad_pair +no_stop +no_delete
    broken_links_fail
}

test_systemc_parallel_ports() {
    need_systemc
    read -ra flags <<<"$(pkg-config --cflags --libs panelsim systemc)"
    c++ -std=c++17 -Wall -Wextra -Werror -pedantic-errors -o words words.cpp "${flags[@]}"
    passes '^stopped$' ./words
    passes '^stopped$' ./words +by_hand
    fails 'FAIL picture' ./words +panelsim=fault=negative
}
