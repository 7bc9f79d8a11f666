// Turns each lane's pixel bytes back into pixels: up to two a lane and clock.
//
// Every lane carries the same number of bytes, so the last pixels of a line may be padding.
`default_nettype none

// Release 5.050 of Verilator takes a task for a second process, though only one block calls it.
/* verilator lint_off MULTIDRIVEN */
module panelsim_edp_unpacker #(
    parameter int Lanes = 4
) (
    input  wire logic                clk_i,
    input  wire logic                rst_ni,
    input  wire logic [2:0]          depth_i,
    input  wire logic                line_begin_i,
    input  wire logic [3:0]          slots_i,
    input  wire logic [64*Lanes-1:0] symbols_i,

    output logic [1:0]          count_o,      // pixels from each lane
    output logic [64*Lanes-1:0] pixels_o,     // two from each lane, the first lowest
    output logic [19:0]         line_bytes_o  // on each lane, since the line began
);
  logic [4:0] held_q;  // bits left over, always fewer than a pixel
  logic [64*Lanes-1:0] leftover_q;

  /* verilator lint_off UNUSEDSIGNAL */

  // The bytes in the chosen slots, left-justified, the earliest highest.
  function automatic logic [31:0] gather(input logic [3:0] slots, input logic [63:0] symbols);
    logic [63:0] pairs;
    pairs = symbols & {4{16'h00ff}};
    pairs = (pairs << 8) | (pairs >> 16);
    if (slots == 4'hf) begin
      gather = {pairs[15:0], pairs[47:32]};
    end else begin
      gather = '0;
      for (int i = 3; i >= 0; i--) if (slots[i]) gather = {symbols[16*i+:8], gather[31:8]};
    end
  endfunction

  // Each of these makes two pixels of the bits at the top, and gives the first in the low half.
  function automatic logic [63:0] pixels18(input logic [63:0] bits);
    logic [63:0] both;
    both = {bits[59:28], 14'b0, bits[63:46]};
    pixels18 = ((both >> 10) & {2{32'hfc}}) | ((both << 4) & {2{32'hfc00}}) |
        ((both << 18) & {2{32'hfc0000}});
  endfunction

  function automatic logic [63:0] pixels24(input logic [63:0] bits);
    pixels24 = {
      8'b0, bits[23:16], bits[31:24], bits[39:32], 8'b0, bits[47:40], bits[55:48], bits[63:56]
    };
  endfunction

  function automatic logic [63:0] pixels30(input logic [63:0] bits);
    pixels30 = {
      panelsim_pkg::pack_pixel(bits[33:24], bits[23:14], bits[13:4]),
      panelsim_pkg::pack_pixel(bits[63:54], bits[53:44], bits[43:34])
    };
  endfunction

  /* verilator lint_on UNUSEDSIGNAL */

  // Adds the clock's bytes to the bits that each lane holds, and takes off the whole pixels.
  task automatic unpack;
    logic [64*Lanes-1:0] leftover;
    logic [63:0] bits, pixels;
    logic [31:0] pixel_bits, held, bytes, available, used;
    logic [19:0] line_bytes;
    leftover = leftover_q;
    held = 32'(held_q);
    line_bytes = line_bytes_o;
    if (line_begin_i) begin
      leftover = '0;
      {held, line_bytes} = '0;
    end
    bytes = 4;
    if (slots_i != 4'hf)
      bytes = 32'(slots_i[0]) + 32'(slots_i[1]) + 32'(slots_i[2]) + 32'(slots_i[3]);
    available = held + 8 * bytes;
    pixel_bits = depth_i == panelsim_pkg::Depth6 ? 18 : depth_i == panelsim_pkg::Depth8 ? 24 : 30;
    used = 0;
    if (available >= 2 * pixel_bits) begin
      count_o <= 2'd2;
      used = 2 * pixel_bits;
    end else if (available >= pixel_bits) begin
      count_o <= 2'd1;
      used = pixel_bits;
    end

    for (int lane = 0; lane < Lanes; lane++) begin
      bits = leftover[64*lane+:64] | {gather(slots_i, symbols_i[64*lane+:64]), 32'b0} >> held[4:0];
      if (depth_i == panelsim_pkg::Depth6) pixels = pixels18(bits);
      else if (depth_i == panelsim_pkg::Depth8) pixels = pixels24(bits);
      else pixels = pixels30(bits);
      pixels_o[64*lane+:64] <= pixels;
      bits = bits << used[5:0];
      leftover_q[64*lane+:64] <= bits;
    end
    held_q <= 5'(available - used);
    line_bytes_o <= line_bytes + 20'(bytes);
  endtask

  always_ff @(posedge clk_i) begin
    count_o <= '0;
    if (slots_i != '0 || line_begin_i) unpack();
    if (!rst_ni) begin
      {count_o, held_q, line_bytes_o} <= '0;
      pixels_o <= '0;
      leftover_q <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("a lane gives at most two pixels", count_o <= 2'd2)
  `PANELSIM_ASSERT("less than the deepest pixel is held", held_q < 5'd30)
`endif
endmodule
/* verilator lint_on MULTIDRIVEN */

`default_nettype wire
