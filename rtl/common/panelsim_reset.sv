// A clock domain's reset. It starts at once, even with no clock, and ends in step with the clock.
//
// It lasts eight clocks more, because the cores reset synchronously, and some of their registers
// only by taking the values of others.
`default_nettype none

module panelsim_reset (
    input  wire logic clk_i,
    input  wire logic rst_ni,  // asynchronous
    output logic      rst_no
);
  logic [6:0] released_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {rst_no, released_q} <= '0;
    else {rst_no, released_q} <= {released_q, 1'b1};
  end
endmodule

`default_nettype wire
