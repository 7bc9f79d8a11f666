// Copies a value into another clock domain again and again, each time whole.
//
// A copy stands still from its request until its acknowledge, and only those two are synchronized.
// Either clock may stop. Values that come between two copies are not seen.
`default_nettype none

module panelsim_crossing #(
    parameter int Width = 1
) (
    input  wire logic             rst_ni,  // asynchronous
    input  wire logic             from_clk_i,
    input  wire logic [Width-1:0] value_i,
    input  wire logic             to_clk_i,
    output logic [Width-1:0]      value_o  // zero until the first copy
);
  logic [Width-1:0] copy_q;
  logic request_q, acknowledge_q, requested, acknowledged, from_rst_n;

  // The far side needs no such care: nothing there moves until the first request.
  panelsim_reset u_reset (
      .clk_i (from_clk_i),
      .rst_ni,
      .rst_no(from_rst_n)
  );
  panelsim_synchronizer u_request (
      .clk_i (to_clk_i),
      .rst_ni,
      .bits_i(request_q),
      .bits_o(requested)
  );
  panelsim_synchronizer u_acknowledge (
      .clk_i (from_clk_i),
      .rst_ni,
      .bits_i(acknowledge_q),
      .bits_o(acknowledged)
  );

  always_ff @(posedge from_clk_i or negedge from_rst_n) begin
    if (!from_rst_n) {request_q, copy_q} <= '0;
    else if (acknowledged == request_q) {request_q, copy_q} <= {!request_q, value_i};
  end

  always_ff @(posedge to_clk_i or negedge rst_ni) begin
    if (!rst_ni) {acknowledge_q, value_o} <= '0;
    else if (requested != acknowledge_q) {acknowledge_q, value_o} <= {requested, copy_q};
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT_AT(from_clk_i, "a copy is acknowledged only after its request",
      acknowledged != request_q || acknowledge_q == request_q)
`endif
endmodule

`default_nettype wire
