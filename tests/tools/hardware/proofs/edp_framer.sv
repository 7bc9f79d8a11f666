// The framer's own assertions hold for any symbols in any order, on one or two lanes.
module proof (
    input  logic         clk_i,
    input  logic         any_lanes_i,
    input  logic [3:0]   valid_i,
    input  logic [127:0] symbols_i,
    output logic         witness_o
);
  logic started_q = 1'b0, two_lanes_q, vbid_valid;

  panelsim_edp_framer #(
      .Lanes(2)
  ) dut (
      .clk_i,
      .rst_ni      (started_q),
      .enable_i    ({two_lanes_q, 1'b1}),
      .valid_i,
      .symbols_i,
      .vbid_valid_o(vbid_valid)
  );

  assign witness_o = started_q && vbid_valid;

  always_ff @(posedge clk_i) begin
    started_q <= 1'b1;
    if (!started_q) two_lanes_q <= any_lanes_i;
  end
endmodule
