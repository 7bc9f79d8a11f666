// A panel on eDP symbols, for Icarus Verilog. Lane 0 is lowest, and within a lane the first symbol.
module panelsim_edp_word_panel #(
    parameter PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter OPTIONS = "",  // such as "out=results pattern=bars"
    parameter LANES   = 2,   // 1, 2 or 4
    parameter SYMBOLS = 1,   // a lane and clock: 1, 2 or 4
    parameter CODED   = 0,   // 0 for bytes and K flags, 1 for ten bits
    parameter ANSWERS = 0,   // drive panel_sideband_o
    parameter FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input  wire clk_i,
    input  wire [(CODED ? 10 : 8)*SYMBOLS*LANES-1:0] data_i,

    // Optional from here on.
    input  wire [SYMBOLS*LANES-1:0] k_i,
    input  wire [23:0] panel_sideband_i,
    output wire [23:0] panel_sideband_o,
    output wire signed [31:0] panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [159:0] data = data_i;
  wire [31:0] k = k_i;

  panelsim_panel_core #(
      .PORT   (CODED ? "edp-codes" : "edp-bytes"),
      .WIDTH  (LANES),
      .DEPTH  (SYMBOLS),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .ANSWERS(ANSWERS),
      .FRAMES (FRAMES)
  ) core (
      .pins_i    (16'bz),
      .clk_i     (clk_i),
      .word_i    ({k, data}),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
