// Records a transmitter's pins for `./simulate decode`. Nothing in here knows of panelsim.
`timescale 1ns / 1ps

module bench;
  reg bit_clk = 1'b0;
  // Only the recording reads these.
  /* verilator lint_off UNUSEDSIGNAL */
  wire clk;
  wire [3:0] pairs;
  /* verilator lint_on UNUSEDSIGNAL */

  // 175 MHz, for 25 million pixels a second.
  initial forever #2.857 bit_clk = !bit_clk;

  lvds_transmitter transmitter (
      .bit_clk_i(bit_clk),
      .clk_o    (clk),
      .pairs_o  (pairs)
  );

  initial begin
    $dumpfile("build/bench.vcd");
    $dumpvars(0, clk, pairs);
    // Eight blank lines, two frames of 40 lines, and a little of the third.
    #350_000 $finish;
  end
endmodule
