# shellcheck shell=bash disable=SC2154
# Icarus Verilog and GHDL give the frames that Verilator gives, and fail the simulation as it does.

need_icarus() {
    [[ -f $(folder vpidir)/panelsim.vpi ]] || exit "$skipped"
}

need_ghdl() {
    [[ -f $(folder vhdldir)/panelsim.vhd ]] || exit "$skipped"
}
