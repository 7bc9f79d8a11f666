// Turns four serial lanes into the unaligned 40-bit words that panelsim_edp_core takes.
`default_nettype none

module panelsim_edp_deserializer (
    input  wire logic       bit_clk_i,  // the recovered clock
    input  wire logic       rst_ni,
    input  wire logic [3:0] pins_i,

    output logic         word_clk_o,
    output logic [255:0] words_o  // 64 bits a lane, of which the low 40 are used
);
  logic [5:0] count_q;

  always_ff @(posedge bit_clk_i) begin
    count_q <= count_q == 6'd39 ? '0 : count_q + 6'd1;
    word_clk_o <= count_q >= 6'd19 && count_q != 6'd39;
    if (!rst_ni) {count_q, word_clk_o} <= '0;
  end

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    logic [38:0] bits_q;
    logic [39:0] word_q;
    always_ff @(posedge bit_clk_i) begin
      bits_q <= {pins_i[lane], bits_q[38:1]};
      if (count_q == 6'd39) word_q <= {pins_i[lane], bits_q};
      if (!rst_ni) word_q <= '0;
    end
    assign words_o[64*lane+:64] = 64'(word_q);
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT_AT(bit_clk_i, "a word has forty bits", count_q < 6'd40)
`endif
endmodule

`default_nettype wire
