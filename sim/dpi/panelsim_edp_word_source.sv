// An eDP source that gives the symbols that a transceiver would.
// Lane 0 is lowest, and within a lane the first symbol.
`include "panelsim_dpi_pkg.svh"

module panelsim_edp_word_source #(
    parameter string PANEL   = "",  // send this panel's link and typical mode
    parameter string OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter int    LANES   = 2,   // 1, 2 or 4
    parameter int    SYMBOLS = 1,   // a lane and clock: 1, 2 or 4
    parameter int    CODED   = 0,   // 0: bytes and K flags; 1: code groups of ten bits

    localparam int DataBits = (CODED != 0 ? 10 : 8) * LANES * SYMBOLS
) (
    output logic                clk_o,
    output logic [DataBits-1:0] data_o,

    // Optional from here on; K flags only with CODED.
    output logic [LANES*SYMBOLS-1:0] k_o,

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
  assign data_o = word[0+:DataBits];
  assign k_o = word[FlagsBit+:LANES*SYMBOLS];

  panelsim_source_core #(
      .PORT   (CODED != 0 ? "edp-codes" : "edp-bytes"),
      .WIDTH  (LANES),
      .DEPTH  (SYMBOLS),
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
