// Holds a bare timing generator to a panel's table. The frames and the report go to build/out.
`timescale 1ns / 1ps

module bench;
  logic clk = 1'b0;
  logic de, hs, vs;
  logic [23:0] rgb;

  initial forever #20 clk = !clk;

  timing_generator generator (
      .clk_i(clk),
      .de_o (de),
      .hs_o (hs),
      .vs_o (vs),
      .rgb_o(rgb)
  );

  // It ends the simulation after two frames, and makes it fail if a check does.
  panelsim_pixel_panel #(
      .PANEL  ("../common/tiny.ini"),
      .OPTIONS("pattern=bars out=build/out"),
      .FRAMES (2)
  ) panel (
      .clk_i(clk),
      .de_i (de),
      .hs_i (hs),
      .vs_i (vs),
      .rgb_i(rgb)
  );

  // If the frames have not come by now, the panel fails the simulation.
  initial #2ms $finish;
endmodule
