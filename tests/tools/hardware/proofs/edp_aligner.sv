// On any legal stream at any of the ten offsets, lock is taken only at the true boundary, the first
// comma gives it, and the code groups that were sent come out. Lock is lost only through errors,
// and nine clocks of them always end it. K28.7, which is reserved, would make false commas.
module proof (
    input  logic        clk_i,
    input  logic [3:0]  any_offset_i,
    input  logic [35:0] symbols_i,
    input  logic        error_i,
    output logic        witness_o
);
  localparam logic [8:0] K28_1 = 9'h13c, K28_5 = 9'h1bc, K28_7 = 9'h1fc;

  // The aligner starts in mid-stream, and has a word of silence behind it at first.
  logic [2:0] age_q = '0;
  logic [3:0] offset_q, offset, commas, errors_q;
  logic [39:0] sent, sent_q, sent_before_q, codes;
  logic [79:0] serial;
  logic [4:0] disparities;
  logic disparity_q, locked, locked_q, error_q, comma_q, comma_before_q, right, right_q;

  for (genvar i = 0; i < 4; i++) begin : g_slot
    logic [8:0] wanted, symbol;
    logic exists;
    assign wanted = symbols_i[9*i+:9];
    assign symbol = exists && wanted != K28_7 ? wanted : wanted[7:0];
    assign commas[i] = symbol == K28_1 || symbol == K28_5;
    encoder u_wanted (1'b0, wanted, exists,,);
    encoder u_sent (disparities[i], symbol,, sent[10*i+:10], disparities[i+1]);
  end
  assign disparities[0] = disparity_q;
  assign serial = {sent, sent_q};

  (* hierconn *) wire [6:0] \dut.score_q ;
  panelsim_edp_aligner dut (
      .clk_i,
      .rst_ni       (age_q != '0),
      .enable_i     (1'b1),
      .cfg_aligned_i(1'b0),
      .word_i       (40'(serial[79:31] >> 4'd9 - offset_q)),
      .error_i,
      .codes_o      (codes),
      .offset_o     (offset),
      .locked_o     (locked)
  );

  assign right = locked && offset == offset_q;
  assign witness_o = age_q == 3'd4 && !locked_q && right && offset == 4'd7;

  always_ff @(posedge clk_i) begin
    if (age_q < 3'd4) age_q <= age_q + 3'd1;
    if (age_q == '0) offset_q <= any_offset_i < 4'd10 ? any_offset_i : '0;
    {sent_before_q, sent_q, disparity_q} <= {sent_q, sent, disparities[4]};
    {comma_before_q, comma_q} <= {comma_q, commas != '0};
    {locked_q, right_q, error_q} <= {locked, right, error_i};
    errors_q <= age_q != '0 && locked && error_i ? errors_q + 4'd1 : '0;
  end

  always_comb begin
    if (age_q == 3'd4) begin
      if (!locked_q) assert (locked == comma_before_q && locked == right);
      if (right_q && !error_q) assert (right);
      if (right) assert (codes == sent_before_q);
    end
    if (age_q != '0 && locked) assert (errors_q < 4'd9);

    // What the induction needs to know.
    assert (age_q <= 3'd4);
    if (age_q != '0) assert (offset_q < 4'd10);
    if (age_q != '0 && locked) assert (\dut.score_q >= 8 * errors_q && \dut.score_q < 7'd72);
  end
endmodule
