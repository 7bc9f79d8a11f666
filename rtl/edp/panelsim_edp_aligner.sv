// Finds one lane's symbol boundary from a comma, and keeps it until errors crowd together.
`default_nettype none

module panelsim_edp_aligner (
    input  wire logic        clk_i,
    input  wire logic        rst_ni,
    input  wire logic        enable_i,
    input  wire logic        cfg_aligned_i,  // start out trusting the boundary of word_i
    input  wire logic [39:0] word_i,         // bit 0 is the earliest
    input  wire logic        error_i,        // from the decoder

    output logic [39:0] codes_o,
    output logic [3:0]  offset_o,
    output logic        locked_o
);
  // An error costs eight clean clocks, so lock survives bit error rates of about 1 in 1000.
  localparam logic [6:0] ErrorCost = 7'd8;
  localparam logic [6:0] ScoreLimit = 7'd64;

  logic [39:0] previous_q;
  logic [6:0] score_q;

  // Bit n is set where 0011111 or 1100000 starts at bit n.
  function automatic logic [39:0] find_commas(input logic [45:0] bits);
    find_commas = ~(bits[39:0] ^ bits[40:1]) & (bits[40:1] ^ bits[41:2]) &
        ~(bits[41:2] ^ bits[42:3]) & ~(bits[42:3] ^ bits[43:4]) & ~(bits[43:4] ^ bits[44:5]) &
        ~(bits[44:5] ^ bits[45:6]);
  endfunction

  always_ff @(posedge clk_i) begin : align
    logic [48:0] window;
    logic [39:0] commas;
    logic [9:0] folded;
    logic [6:0] score;
    logic [3:0] offset;
    window = {word_i[8:0], previous_q};
    offset = offset_o;
    score = score_q;
    if (!locked_o) begin
      commas = enable_i ? find_commas(window[45:0]) : '0;
      folded = commas[9:0] | commas[19:10] | commas[29:20] | commas[39:30];
      for (int i = 9; i >= 0; i--) if (folded[i]) offset = 4'(i);
      locked_o <= folded != '0;
      offset_o <= offset;
      score_q  <= '0;
    end else if (error_i || score != '0) begin
      score_q <= error_i ? score + ErrorCost : score - 7'd1;
      if (error_i && score >= ScoreLimit) locked_o <= 1'b0;
    end
    codes_o <= 40'(window >> offset);
    previous_q <= word_i;
    if (!rst_ni) begin
      locked_o <= cfg_aligned_i;
      {offset_o, score_q} <= '0;
      codes_o <= '0;
      previous_q <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("the boundary lies within a code group", offset_o < 4'd10)
  `PANELSIM_ASSERT("a lock ends at the limit", !locked_o || score_q < ScoreLimit + ErrorCost)
`endif
endmodule

`default_nettype wire
