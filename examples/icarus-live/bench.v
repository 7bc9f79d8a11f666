// Checks a transmitter while Icarus Verilog runs it. The frames and the report go to build/out.
// Try `make ARGUMENTS=+panelsim=panel=b141ew03` for a panel that it does not suit.
`timescale 1ns / 1ps

module bench;
  reg bit_clk = 1'b0;
  wire clk;
  wire [3:0] pairs;

  // 175 MHz, for 25 million pixels a second.
  initial forever #2.857 bit_clk = !bit_clk;

  lvds_transmitter transmitter (
      .bit_clk_i(bit_clk),
      .clk_o    (clk),
      .pairs_o  (pairs)
  );

  // It ends the simulation after two frames, and makes vvp fail if a check does.
  panelsim_lvds_panel #(
      .PANEL  ("../common/tiny.ini"),
      .OPTIONS("pattern=bars out=build/out"),
      .FRAMES (2)
  ) panel (
      .odd_clk_i  (clk),
      .odd_pairs_i(pairs)
  );

  // If the frames have not come by now, the panel fails the simulation.
  initial #2_000_000 $finish;
endmodule
