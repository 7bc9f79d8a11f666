// An LVDS source that drives your receiver. Each pin is the positive side of a pair.
`include "panelsim_dpi_pkg.svh"

module panelsim_lvds_source #(
    parameter string PANEL   = "",  // send this panel's link and typical mode
    parameter string OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter int    PAIRS   = 4    // data pairs a channel, 3 to 5
) (
    output logic             odd_clk_o,
    output logic [PAIRS-1:0] odd_pairs_o,

    // Optional from here on.
    output logic             even_clk_o,
    output logic [PAIRS-1:0] even_pairs_o,

    input  panelsim_dpi_pkg::sideband_t source_sideband_i,
    output panelsim_dpi_pkg::sideband_t source_sideband_o,
    output bit                          source_done_o
);
  timeunit 1ps;
  timeprecision 1ps;
  import panelsim_dpi_pkg::*;

  initial if (PAIRS < 3 || PAIRS > 5) $fatal(1, "panelsim: PAIRS is 3, 4 or 5, not %0d", PAIRS);

  /* verilator lint_off UNUSEDSIGNAL */
  pins_t pins;
  word_t word;
  /* verilator lint_on UNUSEDSIGNAL */
  assign {odd_clk_o, odd_pairs_o}   = {pins[OddClk], pins[OddD0+:PAIRS]};
  assign {even_clk_o, even_pairs_o} = {pins[EvenClk], pins[EvenD0+:PAIRS]};

  panelsim_source_core #(
      .PORT   ("lvds"),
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
