// Whatever ten bits come in any slot, after either disparity, the decoder agrees with the encoder.
module proof (
    input  logic        clk_i,
    input  logic [39:0] codes_i,
    input  logic [8:0]  any_symbol_i,
    output logic        witness_o
);
  logic started_q = 1'b0, checking_q = 1'b0, disparity_q;
  logic [39:0] codes_q;
  logic [63:0] symbols;
  logic [4:0] disparities;
  logic [3:0] clean, bad_code, bad_disparity;

  panelsim_8b10b_decoder dut (
      .clk_i,
      .rst_ni   (started_q),
      .enable_i (1'b1),
      .codes_i,
      .symbols_o(symbols)
  );
  always_ff @(posedge clk_i)
    {started_q, checking_q, codes_q, disparity_q} <= {1'b1, started_q, codes_i, disparities[4]};

  assign disparities[0] = disparity_q;
  assign witness_o = checking_q && disparity_q && clean[0] && bad_code[1] && bad_disparity[2];

  for (genvar i = 0; i < 4; i++) begin : g_slot
    logic [9:0] code, again, any_here, any_there;
    logic [8:0] symbol;
    logic marker, exists, after, any_exists;

    assign code = codes_q[10*i+:10];
    assign {marker, bad_disparity[i], disparities[i+1], bad_code[i], symbol} = symbols[16*i+:13];
    assign clean[i] = !bad_code[i] && !bad_disparity[i];

    encoder u_again (disparities[i] ^ bad_disparity[i], symbol, exists, again, after);
    encoder u_here (disparities[i], any_symbol_i, any_exists, any_here,);
    encoder u_there (!disparities[i], any_symbol_i,, any_there,);

    always_comb begin
      if (checking_q) begin
        // Every legal code is accepted, and one of the other disparity is still understood.
        if (any_exists && code == any_here) assert (clean[i] && symbol == any_symbol_i);
        if (any_exists && code == any_there) assert (!bad_code[i] && symbol == any_symbol_i);
        // Nothing else is accepted, and nothing else passes for a control symbol.
        if (bad_code[i]) assert (!symbol[8] && !bad_disparity[i]);
        else assert (exists && again == code && after == disparities[i+1]);
        assert (marker == (symbol == 9'h1bc || symbol == 9'h11c));
      end
    end
  end
endmodule
