// At each of the seven offsets, with any data, lock comes with the first four words after reset and
// stays, and the words that were sent come out.
module proof (
    input  logic         clk_i,
    input  logic [2:0]   any_offset_i,
    input  logic [139:0] data_i,  // four words of each of five pairs
    output logic         witness_o
);
  localparam logic [27:0] Clock = {4{7'b1100011}};

  logic [1:0] age_q = '0;
  logic [2:0] offset_q, tail_bits;  // so many bits of each word are cut off and come with the next
  logic [167:0] sent, sent_q;  // for each pair, 28 bits with the earliest highest
  logic [41:0] older_q;
  logic [255:0] words;
  logic [127:0] pairs;
  logic [63:0] upper;
  logic locked, bad_clock;

  (* hierconn *) wire \dut.locked_q ;
  (* hierconn *) wire [63:0] \dut.pattern_q , \dut.head_mask_q , \dut.tail_mask_q ;
  panelsim_lvds_aligner dut (
      .clk_i,
      .rst_ni     (age_q != '0),
      .words_i    (words),
      .pairs_o    (pairs),
      .upper_o    (upper),
      .locked_o   (locked),
      .tail_bits_o(tail_bits),
      .bad_clock_o(bad_clock)
  );

  assign sent = {Clock, data_i};
  assign witness_o = locked && offset_q == 3'd3 && pairs[6:0] == 7'h2b;

  always_ff @(posedge clk_i) begin
    if (age_q != '1) age_q <= age_q + 2'd1;
    if (age_q == '0) offset_q <= any_offset_i == '0 ? 3'd7 : any_offset_i;
    sent_q <= sent;
  end

  for (genvar pair = 0; pair < 6; pair++) begin : g_pair
    logic [34:0] serial;
    logic [27:0] cut, expected;
    assign serial = {sent_q[28*pair+:7], sent[28*pair+:28]};
    assign cut = serial >> offset_q;
    assign expected = {older_q[7*pair+:7], sent_q[28*pair+7+:21]};
    always_ff @(posedge clk_i) older_q[7*pair+:7] <= sent_q[28*pair+:7];

    for (genvar i = 0; i < 4; i++) begin : g_word
      logic [47:0] word;
      assign words[64*i+8*pair+:8] = cut[21-7*i+:7];
      assign word = {upper[16*i+:16], pairs[32*i+:32]};
      always_comb if (age_q == '1) assert (word[8*pair+:8] == expected[21-7*i+:7]);
    end
  end
  for (genvar i = 0; i < 4; i++) assign words[64*i+48+:16] = '0;

  always_comb begin
    if (age_q != '0) assert (locked == (age_q == '1) && !bad_clock);

    // What the induction needs to know.
    if (age_q != '0) assert (offset_q != '0 && sent_q[167:140] == Clock);
    if (age_q != '0) assert (\dut.locked_q == age_q[1]);
    if (age_q[1]) begin
      assert (tail_bits == offset_q && \dut.pattern_q == {4{words[47:40], 8'b0}});
      assert (\dut.head_mask_q == {8{1'b0, 7'h7f << offset_q}});
      assert (\dut.tail_mask_q == {8{1'b0, ~(7'h7f << offset_q)}});
    end
  end
endmodule
