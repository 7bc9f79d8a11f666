// A behavioural receiver for one LVDS channel in the VESA 24-bit mapping. Delays stand in for a PLL.
`timescale 1ns / 1ps

module lvds_receiver #(
    parameter real BIT_NS = 40.0 / 7
) (
    input  wire        clk_i,
    input  wire [ 3:0] pairs_i,
    output reg         pixel_clk_o = 1'b0,
    output reg         de_o = 1'b0,
    output reg  [23:0] rgb_o = 24'b0
);
  // The syncs and the reserved bit are not used.
  /* verilator lint_off UNUSEDSIGNAL */
  reg [6:0] word0 = 0, word1 = 0, word2 = 0, word3 = 0;
  /* verilator lint_on UNUSEDSIGNAL */
  integer slot;

  initial begin
    // A clock that starts high has not risen at its place in a word.
    @(negedge clk_i);
    forever begin
      @(posedge clk_i);
      // The clock rises with the last two bits of a word still to come.
      for (slot = 0; slot < 7; slot = slot + 1) begin
        if (slot == 0) #(BIT_NS / 2);
        else #(BIT_NS);
        word0 = {word0[5:0], pairs_i[0]};
        word1 = {word1[5:0], pairs_i[1]};
        word2 = {word2[5:0], pairs_i[2]};
        word3 = {word3[5:0], pairs_i[3]};
        if (slot == 1) begin
          de_o         = word2[6];
          rgb_o[23:16] = {word3[1:0], word0[5:0]};
          rgb_o[15:8]  = {word3[3:2], word1[4:0], word0[6]};
          rgb_o[7:0]   = {word3[5:4], word2[3:0], word1[6:5]};
        end
        pixel_clk_o = slot >= 3;
      end
    end
  end
endmodule
