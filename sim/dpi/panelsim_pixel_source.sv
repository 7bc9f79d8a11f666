// A source of pixels and their timing, with no link.
// The first pixel is lowest, and red is highest within a pixel.
`include "panelsim_dpi_pkg.svh"

module panelsim_pixel_source #(
    parameter string PANEL   = "",  // send this panel's typical mode
    parameter string OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter int    PIXELS  = 1,   // a clock: 1, 2 or 4
    parameter int    BPC     = 8    // bits a colour, 6 to 10
) (
    output logic                    clk_o,
    output logic                    de_o,
    output logic [3*BPC*PIXELS-1:0] rgb_o,

    // Optional from here on.
    output logic hs_o,
    output logic vs_o,

    input  panelsim_dpi_pkg::sideband_t source_sideband_i,
    output panelsim_dpi_pkg::sideband_t source_sideband_o,
    output bit                          source_done_o
);
  timeunit 1ps;
  timeprecision 1ps;
  import panelsim_dpi_pkg::*;

  /* verilator lint_off UNUSEDSIGNAL */
  pins_t pins;
  word_t word;
  /* verilator lint_on UNUSEDSIGNAL */
  assign clk_o = pins[OddClk];
  assign rgb_o = word[0+:3*BPC*PIXELS];
  assign {vs_o, hs_o, de_o} = word[FlagsBit+:3];

  panelsim_source_core #(
      .PORT   ("pixels"),
      .WIDTH  (PIXELS),
      .DEPTH  (BPC),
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
