// Whatever markers come, on one, two or four lanes: no count or delay wraps round, new delays line
// up the arrivals that were measured, and the latest lane is not delayed.
module proof (
    input  logic         clk_i,
    input  logic [1:0]   any_lanes_i,
    input  logic [255:0] symbols_i,
    output logic         witness_o
);
  logic [1:0] age_q = '0;
  logic [3:0] enable_q, undelayed;
  logic [15:0] delays, delays_q;
  logic [23:0] departures;
  logic aligned;

  (* hierconn *) wire [19:0] \dut.arrivals_q ;
  (* hierconn *) wire [2:0] \dut.age_q ;
  panelsim_edp_deskew dut (
      .clk_i,
      .rst_ni   (age_q != '0),
      .enable_i (enable_q),
      .symbols_i,
      .delays_o (delays),
      .aligned_o(aligned)
  );

  assign witness_o = age_q[1] && aligned && delays == 16'h0f52;

  always_ff @(posedge clk_i) begin
    if (!age_q[1]) age_q <= age_q + 2'd1;
    if (age_q == '0) enable_q <= {{2{&any_lanes_i}}, any_lanes_i[0], 1'b1};
    delays_q <= delays;
  end

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    assign departures[6*lane+:6] = \dut.arrivals_q [5*lane+:5] + delays[4*lane+:4];
    assign undelayed[lane] = enable_q[lane] && delays[4*lane+:4] == '0;
    always_comb begin
      if (age_q[1] && enable_q[lane] && delays != delays_q)
        assert (departures[6*lane+:6] == departures[5:0]);
    end
  end

  always_comb if (age_q != '0) assert (undelayed != '0 && \dut.age_q <= 3'd4 && enable_q[0]);
endmodule
