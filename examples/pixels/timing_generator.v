// Colour bars of 64x32 pixels in a raster of 96x40, with no link behind them.
module timing_generator (
    input  wire        clk_i,
    output wire        de_o,
    output wire        hs_o,
    output wire        vs_o,
    output wire [23:0] rgb_o
);
  reg [6:0] x;
  reg [5:0] y;

  initial {x, y} = {7'd0, 6'd36};

  always @(posedge clk_i) begin
    x <= x == 95 ? 7'd0 : x + 7'd1;
    if (x == 95) y <= y == 39 ? 6'd0 : y + 6'd1;
  end

  assign de_o  = x < 64 && y < 32;
  assign hs_o  = x >= 72 && x < 80;
  assign vs_o  = y >= 34 && y < 36;
  assign rgb_o = {{8{!x[4]}}, {8{!x[5]}}, {8{!x[3]}}};
endmodule
