// A panel on pixels, for Icarus Verilog. The first pixel is lowest, and red is highest within one.
module panelsim_pixel_panel #(
    parameter PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter OPTIONS = "",  // such as "out=results pattern=bars"
    parameter PIXELS  = 1,   // a clock: 1, 2 or 4
    parameter BPC     = 8,   // bits a colour
    parameter ANSWERS = 0,   // drive panel_sideband_o
    parameter FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input  wire clk_i,
    input  wire de_i,
    input  wire [3*BPC*PIXELS-1:0] rgb_i,

    // Optional from here on.
    input  wire hs_i,
    input  wire vs_i,
    input  wire [23:0] panel_sideband_i,
    output wire [23:0] panel_sideband_o,
    output wire signed [31:0] panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [159:0] rgb = rgb_i;

  panelsim_panel_core #(
      .PORT   ("pixels"),
      .WIDTH  (PIXELS),
      .DEPTH  (BPC),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .ANSWERS(ANSWERS),
      .FRAMES (FRAMES)
  ) core (
      .pins_i    (16'bz),
      .clk_i     (clk_i),
      .word_i    ({29'b0, vs_i, hs_i, de_i, rgb}),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
