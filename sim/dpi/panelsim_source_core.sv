// A source on any port. The modules for each kind only name the pins, or the parts of the word.
`include "panelsim_dpi_pkg.svh"

module panelsim_source_core
  import panelsim_dpi_pkg::*;
#(
    parameter string PORT    = "lvds",  // this, WIDTH and DEPTH are as in panelsim_dpi.h
    parameter int    WIDTH   = 0,       // 0 for a serial port
    parameter int    DEPTH   = 0,
    parameter string PANEL   = "",
    parameter string OPTIONS = ""
) (
    // Release 5.006 of Verilator traces what a process writes after a delay only if it is public.
    output pins_t     pins_o  /* verilator public_flat_rd */,
    output word_t     word_o  /* verilator public_flat_rd */,
    input  sideband_t sideband_i,
    output sideband_t sideband_o  /* verilator public_flat_rd */,
    output bit        done_o  /* verilator public_flat_rd */
);
  timeunit 1ps;
  timeprecision 1ps;
  // Once inlined, the delay would be taken in the parent's time unit.
  /* verilator no_inline_module */

  sideband_t sideband;
  panelsim_input #(.WIDTH($bits(sideband_t)), .SLOW(1))
      sideband_input (.port_i(sideband_i), .port_o(sideband));

  // Release 5.020 of Verilator traces a chandle with C++ that does not compile.
  /* verilator tracing_off */
  // Made before any process starts, so that a bench can ask for figures at time 0.
  chandle handle = panelsim_dpi_source_open(PORT, WIDTH, DEPTH, PANEL, OPTIONS, overrides());
  /* verilator tracing_on */
  string failure;

  function automatic pins_t levels(bit [63:0] aval, bit [63:0] bval);
    levels = aval & ~bval;
`ifndef VERILATOR
    foreach (bval[i]) if (bval[i]) levels[i] = aval[i] ? 1'bx : 1'bz;
`endif
  endfunction

  /* verilator tracing_off */
  initial begin
    automatic longint next_ps = panelsim_dpi_source_error(handle) == "" ? 0 : -1;
    automatic bit [127:0] slow_pins = '1;
    longint aval, bval;
    bit [WordBits-1:0] word;
    word_o = '0;
    while (next_ps >= 0) begin
      next_ps = panelsim_dpi_source_step(handle, $time, aval, bval);
      pins_o = levels(aval, bval);
      if (WIDTH > 0 && !aval[OddClk]) begin
        panelsim_dpi_source_word(handle, word);
        word_o = word;
      end
      if (slow_pins != {aval >> FirstSlowPin, bval >> FirstSlowPin}) begin
        slow_pins  = {aval >> FirstSlowPin, bval >> FirstSlowPin};
        sideband_o = sideband_of(aval, bval);
      end
      /* verilator lint_off ZERODLY */
      if (next_ps >= 0) #(next_ps - $time);
      /* verilator lint_on ZERODLY */
    end
    failure = panelsim_dpi_source_error(handle);
    if (failure != "") $fatal(1, "panelsim: %s", failure);
    done_o = 1'b1;
  end
  /* verilator tracing_on */

  always @(sideband)
    panelsim_dpi_source_hear(handle, $time, slow_plane(sideband, 1'b0),
                             slow_plane(sideband, 1'b1) | ~pin_range(FirstSlowPin, SlowPins));

  final begin
    panelsim_dpi_source_free(handle);
    handle = null;
    // Newer releases of Verilator ignore a $fatal that follows $finish, except in `final`.
    if (failure != "") $fatal(1, "panelsim: %s", failure);
  end
endmodule
