// Joins the transmitter to a B141EW03 panel. The picture, the trace and the report go to build/out.
`timescale 1ns / 1ps

module bench;
  logic bit_clk = 1'b0;
  logic clk;
  logic [2:0] pairs;

  // 500 MHz, for 71.4 million pixels a second.
  initial forever #1 bit_clk = !bit_clk;

  transmitter transmitter (
      .bit_clk_i(bit_clk),
      .clk_o    (clk),
      .pairs_o  (pairs)
  );

  panelsim_lvds_panel #(
      .PANEL  ("b141ew03"),
      .OPTIONS("pattern=bars out=build/out"),
      .PAIRS  (3),
      .FRAMES (1)
  ) panel (
      .odd_clk_i  (clk),
      .odd_pairs_i(pairs)
  );

  // If the frame has not come after 20 ms, the panel fails the simulation.
  initial begin
    repeat (20) #1ms;
    $finish;
  end
endmodule
