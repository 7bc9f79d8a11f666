// A panel on eDP, for Icarus Verilog. Each pin is the positive side of a pair.
module panelsim_edp_panel #(
    parameter PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter OPTIONS = "",  // such as "out=results pattern=bars"
    parameter LANES   = 2,   // 1, 2 or 4
    parameter ANSWERS = 0,   // drive panel_sideband_o
    parameter FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input  wire [LANES-1:0] lanes_i,

    // Optional from here on.
    input  wire [23:0] panel_sideband_i,
    output wire [23:0] panel_sideband_o,
    output wire signed [31:0] panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;

  initial
    if (LANES != 1 && LANES != 2 && LANES != 4)
      $fatal(1, "panelsim: LANES is 1, 2 or 4, not %0d", LANES);

  wire [3:0] lanes = {4'bz, lanes_i};

  panelsim_panel_core #(
      .PORT   ("edp"),
      .WIDTH  (LANES),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .ANSWERS(ANSWERS),
      .FRAMES (FRAMES)
  ) core (
      .pins_i    ({lanes, 12'bz}),
      .clk_i     (1'b0),
      .word_i    (192'b0),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
