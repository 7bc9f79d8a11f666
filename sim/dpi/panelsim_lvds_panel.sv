// An LVDS panel that checks your transmitter. Each pin is the positive side of a pair.
`include "panelsim_dpi_pkg.svh"

module panelsim_lvds_panel #(
    parameter string PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter string OPTIONS = "",  // such as "out=results pattern=bars"
    parameter int    PAIRS   = 4,   // data pairs a channel, 3 to 5
    parameter bit    ANSWERS = 0,   // drive panel_sideband_o, which needs delays
    parameter int    FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input wire logic             odd_clk_i,
    input wire logic [PAIRS-1:0] odd_pairs_i,

    // Optional from here on. If one clock serves both channels, connect it to both.
    input wire logic             even_clk_i,
    input wire logic [PAIRS-1:0] even_pairs_i,

    input  panelsim_dpi_pkg::sideband_t panel_sideband_i,
    output panelsim_dpi_pkg::sideband_t panel_sideband_o,
    output int                          panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;
  import panelsim_dpi_pkg::*;

  initial if (PAIRS < 3 || PAIRS > 5) $fatal(1, "panelsim: PAIRS is 3, 4 or 5, not %0d", PAIRS);

  wire odd_clk, even_clk;
  wire [PAIRS-1:0] odd_pairs, even_pairs;
  panelsim_input odd_clk_input (.port_i(odd_clk_i), .port_o(odd_clk));
  panelsim_input even_clk_input (.port_i(even_clk_i), .port_o(even_clk));
  panelsim_input #(PAIRS) odd_pairs_input (.port_i(odd_pairs_i), .port_o(odd_pairs));
  panelsim_input #(PAIRS) even_pairs_input (.port_i(even_pairs_i), .port_o(even_pairs));

  panelsim_panel_core #(
      .PORT   ("lvds"),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .FRAMES (FRAMES),
      .ANSWERS(ANSWERS),
      .INPUTS (pin_range(OddD0, PAIRS) | pin_range(OddClk, 1) |
               pin_range(EvenD0, PAIRS) | pin_range(EvenClk, 1))
  ) core (
      .pins_i    (pins_t'({even_clk, 5'(even_pairs), odd_clk, 5'(odd_pairs)})),
      .clk_i     (1'b0),
      .word_i    ('0),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
