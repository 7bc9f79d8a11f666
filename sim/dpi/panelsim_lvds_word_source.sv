// An LVDS source that gives the words that a deserializer would.
// Pair 0 is lowest, and bit 6 of a pair is first on the wire.
`include "panelsim_dpi_pkg.svh"

module panelsim_lvds_word_source #(
    parameter string PANEL   = "",  // send this panel's link and typical mode
    parameter string OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter int    PAIRS   = 4    // data pairs a channel, 3 to 5
) (
    output logic               clk_o,
    output logic [7*PAIRS-1:0] odd_words_o,

    // Optional from here on.
    output logic [7*PAIRS-1:0] even_words_o,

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
  assign odd_words_o = word[0+:7*PAIRS];
  assign even_words_o = word[EvenBit+:7*PAIRS];

  panelsim_source_core #(
      .PORT   ("lvds-words"),
      .WIDTH  (PAIRS),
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
