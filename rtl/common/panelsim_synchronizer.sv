// Brings pins, or bits that do not depend on each other, into a clock domain.
`default_nettype none

module panelsim_synchronizer #(
    parameter int Width = 1
) (
    input  wire logic             clk_i,
    input  wire logic             rst_ni,  // asynchronous
    input  wire logic [Width-1:0] bits_i,
    output logic [Width-1:0]      bits_o
);
  logic [Width-1:0] unsettled_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {bits_o, unsettled_q} <= '0;
    else {bits_o, unsettled_q} <= {unsettled_q, bits_i};
  end
endmodule

`default_nettype wire
