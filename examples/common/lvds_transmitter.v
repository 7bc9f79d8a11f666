// Colour bars on one LVDS channel, in the VESA 24-bit mapping. It is timed by DE alone.
`timescale 1ns / 1ps

module lvds_transmitter #(
    parameter H_ACTIVE = 64,
    parameter H_TOTAL  = 96,
    parameter V_ACTIVE = 32,
    parameter V_TOTAL  = 40
) (
    input  wire       bit_clk_i,  // seven times the pixel clock
    output reg        clk_o,
    output reg  [3:0] pairs_o
);
  localparam [6:0] ClockWord = 7'b1100011;

  integer x, y;
  reg [2:0] bit_index;

  // Starting in the vertical blanking lets the panel lock before the first frame.
  initial begin
    {clk_o, pairs_o} = 5'b0;
    x = 0;
    y = V_ACTIVE;
    bit_index = 3'd6;
  end

  // White, yellow, cyan, green, magenta, red, blue, black.
  wire [31:0] bar = x * 8 / H_ACTIVE;
  wire [7:0] r = {8{(bar & 2) == 0}};
  wire [7:0] g = {8{(bar & 4) == 0}};
  wire [7:0] b = {8{(bar & 1) == 0}};
  wire de = x < H_ACTIVE && y < V_ACTIVE;

  // Bit 6 goes first. The two bits after DE would be VS and HS.
  wire [6:0] word0 = {g[0], r[5:0]};
  wire [6:0] word1 = {b[1:0], g[5:1]};
  wire [6:0] word2 = {de, 2'b00, b[5:2]};
  wire [6:0] word3 = {1'b0, b[7:6], g[7:6], r[7:6]};

  always @(posedge bit_clk_i) begin
    clk_o     <= ClockWord[bit_index];
    pairs_o   <= {word3[bit_index], word2[bit_index], word1[bit_index], word0[bit_index]};
    bit_index <= bit_index == 0 ? 3'd6 : bit_index - 3'd1;
    if (bit_index == 0) begin
      x <= (x + 1) % H_TOTAL;
      if (x == H_TOTAL - 1) y <= (y + 1) % V_TOTAL;
    end
  end
endmodule
