// Colour bars of 1280x800 pixels on one LVDS channel, with six bits a colour.
// It has one bug, which docs/tutorial.md finds and mends.
`timescale 1ns / 1ps

module transmitter (
    input  wire       bit_clk_i,  // seven times the pixel clock
    output wire       clk_o,
    output wire [2:0] pairs_o
);
  reg [10:0] x;
  reg [ 9:0] y;
  reg [ 2:0] slot;  // which of a pixel's seven bits is on the wires

  // Starting in the vertical blanking lets the panel lock before the first frame.
  initial {x, y, slot} = {11'd0, 10'd800, 3'd0};

  always @(posedge bit_clk_i) begin
    slot <= slot == 6 ? 3'd0 : slot + 3'd1;
    if (slot == 6) begin
      x <= x == 1407 ? 11'd0 : x + 11'd1;
      if (x == 1407) y <= y == 815 ? 10'd0 : y + 10'd1;
    end
  end

  // White, yellow, cyan, green, magenta, red, blue, black.
  wire de = x < 1280 && y < 800;
  wire [2:0] bar = de ? 3'(x / 11'd160) : 3'd7;
  wire [5:0] r = {6{!bar[1]}}, g = {6{!bar[2]}}, b = {6{!bar[0]}};

  // Each word is written in the order of the wire, from left to right. VS and HS are left at 0.
  wire [6:0] clock = 7'b1100011;
  wire [6:0] word0 = {g[0], r};
  wire [6:0] word1 = {b[1:0], g[5:1]};
  wire [6:0] word2 = {de, 2'b00, b[5:2]};

  // The serializer.
  wire [2:0] bit_index = slot;
  assign clk_o   = clock[bit_index];
  assign pairs_o = {word2[bit_index], word1[bit_index], word0[bit_index]};
endmodule
