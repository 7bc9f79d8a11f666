// However the delay moves, a ring gives back what went in 28 symbols and the delay before, so no
// read meets a write. One data bit of one lane stands for all, which take like paths.
module proof (
    input  logic       clk_i,
    input  logic [7:0] markers_i,
    input  logic [3:0] data_i,
    output logic       witness_o
);
  localparam logic [3:0] Filled = 4'd12;

  logic [3:0] age_q = '0, delay_q, received, expected;
  logic [127:0] symbols, deskewed;
  logic [43:0] history_q;  // the newest highest
  logic [7:0] delays;

  panelsim_edp_deskew #(
      .Lanes(2)
  ) dut (
      .clk_i,
      .rst_ni   (age_q != '0),
      .enable_i (2'b11),
      .symbols_i(symbols),
      .symbols_o(deskewed),
      .delays_o (delays)
  );

  for (genvar i = 0; i < 8; i++)
    assign symbols[16*i+:16] = 16'(markers_i[i]) << panelsim_pkg::SymbolMarker | data_i[i%4];
  for (genvar i = 0; i < 4; i++) assign received[i] = deskewed[16*i];
  assign expected = history_q[19:0] >> 5'd16 - delay_q;
  assign witness_o = age_q == Filled && delay_q == 4'd15;

  always_ff @(posedge clk_i) begin
    if (age_q < Filled) age_q <= age_q + 4'd1;
    delay_q   <= delays[3:0];
    history_q <= {data_i, history_q[43:4]};
  end

  always_comb if (age_q >= Filled) assert (received == expected);
endmodule
