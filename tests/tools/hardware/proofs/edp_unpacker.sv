// Whatever bytes come in whatever slots, each bit goes into a pixel or is held, and nothing lies
// beyond the held bits. Less than a pixel is held, unless the depth changed within the line.
module proof (
    input  logic        clk_i,
    input  logic [2:0]  depth_i,
    input  logic        line_begin_i,
    input  logic [3:0]  slots_i,
    input  logic [63:0] symbols_i,
    output logic        witness_o
);
  logic started_q = 1'b0, steady_q;
  logic [7:0] arrived_q, pixel_bits, pixel_bits_q;
  logic [1:0] count;

  (* hierconn *) wire [4:0] \dut.held_q ;
  (* hierconn *) wire [63:0] \dut.leftover_q ;
  panelsim_edp_unpacker #(
      .Lanes(1)
  ) dut (
      .clk_i,
      .rst_ni (started_q),
      .depth_i,
      .line_begin_i,
      .slots_i,
      .symbols_i,
      .count_o(count)
  );

  assign pixel_bits = depth_i == 3'd0 ? 8'd18 : depth_i == 3'd1 ? 8'd24 : 8'd30;
  assign witness_o = started_q && steady_q && count == 2'd2 && pixel_bits_q == 8'd30;

  always_ff @(posedge clk_i) begin
    started_q <= 1'b1;
    pixel_bits_q <= pixel_bits;
    steady_q <= !started_q || line_begin_i || (steady_q && pixel_bits == pixel_bits_q);
    arrived_q <= (line_begin_i ? 8'd0 : \dut.held_q ) +
        8'd8 * (slots_i[0] + slots_i[1] + slots_i[2] + slots_i[3]);
    if (!started_q) arrived_q <= '0;
  end

  always_comb begin
    if (started_q) begin
      assert (count <= 2'd2 && arrived_q == count * pixel_bits_q + \dut.held_q );
      assert (\dut.leftover_q << \dut.held_q == 64'd0);
      assert (\dut.held_q < (steady_q ? pixel_bits_q : 8'd30));
    end
  end
endmodule
