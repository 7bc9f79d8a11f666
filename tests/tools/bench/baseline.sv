// What one would write first: a dual-channel 18-bit receiver that is clocked by every serial bit.
module baseline (
    input  logic        bit_clk_i,
    input  logic        clk_i,
    input  logic [2:0]  odd_i,
    input  logic [2:0]  even_i,
    output logic        de_o,
    output logic [17:0] odd_pixel_o,
    output logic [17:0] even_pixel_o,
    /* verilator tracing_off */
    output logic [31:0] lines_o,
    output logic [31:0] pixels_o
);
  logic [5:0] clock_q;
  logic [2:0][6:0] odd_q, even_q;
  logic pixel_clk_q;

  always_ff @(posedge bit_clk_i) begin
    clock_q <= {clock_q[4:0], clk_i};
    for (int pair = 0; pair < 3; pair++) begin
      odd_q[pair]  <= {odd_q[pair][5:0], odd_i[pair]};
      even_q[pair] <= {even_q[pair][5:0], even_i[pair]};
    end
    pixel_clk_q <= {clock_q, clk_i} == 7'b1100011;
  end

  always_ff @(posedge pixel_clk_q) begin
    de_o <= odd_q[2][6];
    odd_pixel_o <= {odd_q[2][3:0], odd_q[1:0]};
    even_pixel_o <= {even_q[2][3:0], even_q[1:0]};
    if (odd_q[2][6]) pixels_o <= pixels_o + 2;
    if (odd_q[2][6] && !de_o) lines_o <= lines_o + 1;
  end
endmodule
