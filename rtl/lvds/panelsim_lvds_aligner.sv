// Finds one LVDS channel's word boundary from its clock pair, which reads 1100011 when aligned.
//
// A word is 64 bits, a byte for each pair: d0 to d4, then the clock. The earliest of a pair's seven
// bits is bit 6. Lock takes four alike clock words, and is lost with four bad ones in one clock.
`default_nettype none

module panelsim_lvds_aligner (
    input  wire logic         clk_i,
    input  wire logic         rst_ni,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire logic [255:0] words_i,
    /* verilator lint_on UNUSEDSIGNAL */

    output logic [127:0] pairs_o,      // pairs 0 to 3 of each word
    output logic [63:0]  upper_o,      // its pair 4 and its clock pair
    output logic         locked_o,     // those are good
    output logic [2:0]   tail_bits_o,  // how many bits of a word arrive in the next: 1 to 7
    output logic         bad_clock_o
);
  localparam logic [13:0] ClockTwice = {2{7'b1100011}};
  localparam logic [63:0] Clocks = {4{16'h7f00}};

  logic locked_q;
  logic [63:0] pattern_q, head_mask_q, tail_mask_q;
  logic [31:0] previous_pairs_q;
  logic [15:0] previous_upper_q;

  // Each byte takes its head from the earlier word and its tail from the later.
  function automatic logic [63:0] joined(input logic [63:0] earlier, input logic [63:0] later);
    joined = ((earlier << tail_bits_o) & head_mask_q) |
        ((later >> (3'd7 - tail_bits_o)) & tail_mask_q);
  endfunction

  always_ff @(posedge clk_i) begin : align
    logic [63:0] first, second, upper, wrong;
    first = {words_i[64+:32], words_i[0+:32]};
    second = {words_i[192+:32], words_i[128+:32]};
    upper = {words_i[224+:16], words_i[160+:16], words_i[96+:16], words_i[32+:16]};
    wrong = (upper & Clocks) ^ pattern_q;

    pairs_o[63:0] <= joined({first[31:0], previous_pairs_q}, first);
    pairs_o[127:64] <= joined({second[31:0], first[63:32]}, second);
    upper_o <= joined({upper[47:0], previous_upper_q}, upper);
    previous_pairs_q <= second[63:32];
    previous_upper_q <= upper[63:48];
    locked_o <= locked_q;
    bad_clock_o <= 1'b0;

    if (!locked_q) begin
      for (int tail = 1; tail <= 7; tail++) begin
        if ((upper & Clocks) == {4{1'b0, ClockTwice[tail+:7], 8'b0}}) begin
          locked_q <= 1'b1;
          pattern_q <= upper & Clocks;
          tail_bits_o <= 3'(tail);
          head_mask_q <= {8{8'h7f & (8'hff << tail)}};
          tail_mask_q <= {8{~(8'hff << tail)}};
        end
      end
    end else if (wrong != '0) begin
      bad_clock_o <= 1'b1;
      if (wrong[15:0] != '0 && wrong[31:16] != '0 && wrong[47:32] != '0 && wrong[63:48] != '0)
        locked_q <= 1'b0;
    end

    if (!rst_ni) begin
      {locked_q, locked_o, bad_clock_o} <= '0;
      tail_bits_o <= 3'd7;
      pattern_q <= '0;
      head_mask_q <= '0;
      tail_mask_q <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("some bits of each word come with the next", tail_bits_o != '0)
  `PANELSIM_ASSERT("only a locked channel has a bad clock", !bad_clock_o || locked_o)
`endif
endmodule

`default_nettype wire
