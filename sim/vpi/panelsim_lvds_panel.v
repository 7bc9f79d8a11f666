// A panel on LVDS, for Icarus Verilog. Each pin is the positive side of a pair.
module panelsim_lvds_panel #(
    parameter PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter OPTIONS = "",  // such as "out=results pattern=bars"
    parameter PAIRS   = 4,   // data pairs a channel, 3 to 5
    parameter ANSWERS = 0,   // drive panel_sideband_o
    parameter FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input  wire odd_clk_i,
    input  wire [PAIRS-1:0] odd_pairs_i,

    // Optional from here on.
    input  wire even_clk_i,
    input  wire [PAIRS-1:0] even_pairs_i,
    input  wire [23:0] panel_sideband_i,
    output wire [23:0] panel_sideband_o,
    output wire signed [31:0] panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;

  initial if (PAIRS < 3 || PAIRS > 5) $fatal(1, "panelsim: PAIRS is 3, 4 or 5, not %0d", PAIRS);

  wire [4:0] odd = {5'bz, odd_pairs_i}, even = {5'bz, even_pairs_i};

  panelsim_panel_core #(
      .PORT   ("lvds"),
      .WIDTH  (PAIRS),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .ANSWERS(ANSWERS),
      .FRAMES (FRAMES)
  ) core (
      .pins_i    ({4'bz, even_clk_i, even, odd_clk_i, odd}),
      .clk_i     (1'b0),
      .word_i    (192'b0),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
