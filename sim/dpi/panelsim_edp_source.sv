// An eDP source that drives your receiver. Each pin is the positive side of a pair.
`include "panelsim_dpi_pkg.svh"

module panelsim_edp_source #(
    parameter string PANEL   = "",  // send this panel's link and typical mode
    parameter string OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter int    LANES   = 2    // 1, 2 or 4
) (
    output logic [LANES-1:0] lanes_o,

    // Optional from here on.
    input  panelsim_dpi_pkg::sideband_t source_sideband_i,
    output panelsim_dpi_pkg::sideband_t source_sideband_o,
    output bit                          source_done_o
);
  timeunit 1ps;
  timeprecision 1ps;
  import panelsim_dpi_pkg::*;

  initial
    if (!(LANES inside {1, 2, 4}) || figure("lanes") > LANES)
      $fatal(1, "panelsim: LANES is %0d, but the source has %0.0f", LANES, figure("lanes"));

  /* verilator lint_off UNUSEDSIGNAL */
  pins_t pins;
  word_t word;
  /* verilator lint_on UNUSEDSIGNAL */
  assign lanes_o = pins[Lane0+:LANES];

  panelsim_source_core #(
      .PORT   ("edp"),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS)
  ) core (
      .pins_o    (pins),
      .word_o    (word),
      .sideband_i(source_sideband_i),
      .sideband_o(source_sideband_o),
      .done_o    (source_done_o)
  );

  `include "panelsim_source_queries.svh"
endmodule
