// Turns the pins of both LVDS channels into the unaligned words that panelsim_lvds_core takes.
`default_nettype none

module panelsim_lvds_deserializer (
    input  wire logic        bit_clk_i,  // seven times the link clock
    input  wire logic        rst_ni,
    input  wire logic [11:0] pins_i,     // odd d0 to d4 and clock, then the same for even

    output logic         word_clk_o,
    output logic [255:0] odd_o,
    output logic [255:0] even_o
);
  logic [2:0] bit_q;
  logic [1:0] slot_q;
  logic [63:0] odd_q, even_q;
  logic [191:0] odd_words_q, even_words_q;

  // Each pair shifts along its own byte.
  function automatic logic [63:0] shift_in(input logic [63:0] word, input logic [5:0] pins);
    shift_in = (word << 1) & {16'b0, {6{8'h7e}}};
    for (int pair = 0; pair < 6; pair++) shift_in = shift_in | (64'(pins[pair]) << 8 * pair);
  endfunction

  always_ff @(posedge bit_clk_i) begin : gather
    logic [63:0] odd, even;
    odd  = shift_in(odd_q, pins_i[5:0]);
    even = shift_in(even_q, pins_i[11:6]);
    odd_q  <= odd;
    even_q <= even;
    bit_q  <= bit_q + 3'd1;
    if (bit_q == 3'd6) begin
      bit_q <= '0;
      slot_q <= slot_q + 2'd1;
      word_clk_o <= slot_q == 2'd1 || slot_q == 2'd2;
      if (slot_q == 2'd3) begin
        odd_o  <= {odd, odd_words_q};
        even_o <= {even, even_words_q};
      end
      odd_words_q  <= {odd, odd_words_q[191:64]};
      even_words_q <= {even, even_words_q[191:64]};
    end
    if (!rst_ni) begin
      {bit_q, slot_q, word_clk_o} <= '0;
      odd_q  <= '0;
      even_q <= '0;
      odd_o  <= '0;
      even_o <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT_AT(bit_clk_i, "a word has seven bits", bit_q < 3'd7)
`endif
endmodule

`default_nettype wire
