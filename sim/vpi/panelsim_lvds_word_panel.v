// A panel on LVDS words, for Icarus Verilog.
// Pair 0 is lowest, and bit 6 of a pair is first on the wire.
module panelsim_lvds_word_panel #(
    parameter PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter OPTIONS = "",  // such as "out=results pattern=bars"
    parameter PAIRS   = 4,   // data pairs a channel, 3 to 5
    parameter ANSWERS = 0,   // drive panel_sideband_o
    parameter FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input  wire clk_i,
    input  wire [7*PAIRS-1:0] odd_words_i,

    // Optional from here on.
    input  wire [7*PAIRS-1:0] even_words_i,
    input  wire [23:0] panel_sideband_i,
    output wire [23:0] panel_sideband_o,
    output wire signed [31:0] panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [63:0] odd = odd_words_i, even = even_words_i;

  panelsim_panel_core #(
      .PORT   ("lvds-words"),
      .WIDTH  (PAIRS),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .ANSWERS(ANSWERS),
      .FRAMES (FRAMES)
  ) core (
      .pins_i    (16'bz),
      .clk_i     (clk_i),
      .word_i    ({64'b0, even, odd}),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
