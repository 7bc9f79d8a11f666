// The frame CRCs of DPCD 240 to 246: x^16 + x^15 + x^2 + 1 over each colour's samples.
`default_nettype none

module panelsim_edp_crc #(
    parameter int Lanes = 4
) (
    input  wire logic                clk_i,
    input  wire logic                rst_ni,
    input  wire logic                enable_i,  // it takes effect with the next frame
    input  wire logic [Lanes-1:0]    lanes_i,
    input  wire logic [15:0]         width_i,   // pixels past this are padding
    input  wire logic [1:0]          count_i,
    input  wire logic [64*Lanes-1:0] pixels_i,
    input  wire logic                line_end_i,
    input  wire logic                frame_end_i,

    output logic [47:0] crc_o,  // red lowest
    output logic [3:0]  count_o
);
  logic [47:0] crc_q;
  logic [15:0] x_q;
  logic running_q, armed_q, fed_q;

  // Sixteen steps at once: with p the running parity from the top, the polynomial folds to this.
  function automatic logic [15:0] step(input logic [15:0] crc, input logic [9:0] sample);
    logic [15:0] p;
    p = crc ^ {sample, 6'b0};
    p = p ^ (p >> 1);
    p = p ^ (p >> 2);
    p = p ^ (p >> 4);
    p = p ^ (p >> 8);
    p = p ^ 16'(p[15:14]) ^ 16'(p[15]);
    step = p ^ (p << 2) ^ (p << 15);
  endfunction

  always_ff @(posedge clk_i) begin : accumulate
    /* verilator lint_off UNUSEDSIGNAL */
    logic [31:0] pixel;
    /* verilator lint_on UNUSEDSIGNAL */
    logic [15:0] red, green, blue, x;
    logic running, fed;
    running = running_q;
    running_q <= enable_i && rst_ni;
    if (running) begin
      {blue, green, red} = crc_q;
      x = x_q;
      for (int i = 0; i < 2 * Lanes; i++) begin
        if (lanes_i[i%Lanes] && 2'(i / Lanes) < count_i && x < width_i) begin
          pixel = pixels_i[64*(i%Lanes)+32*(i/Lanes)+:32];
          red = step(red, {pixel[7:0], pixel[25:24]});
          green = step(green, {pixel[15:8], pixel[27:26]});
          blue = step(blue, {pixel[23:16], pixel[29:28]});
          x = x + 16'd1;
        end
      end
      x_q   <= line_end_i ? '0 : x;
      crc_q <= {blue, green, red};
      fed = fed_q;
      if (x != '0) fed_q <= 1'b1;
      if (frame_end_i) begin
        if (armed_q && fed) begin
          crc_o   <= {blue, green, red};
          count_o <= count_o + 4'd1;
        end
        crc_q   <= '0;
        armed_q <= 1'b1;
        fed_q   <= 1'b0;
      end
    end
    if (!rst_ni || (running && !enable_i)) begin
      {x_q, armed_q, fed_q, count_o} <= '0;
      crc_q <= '0;
      crc_o <= '0;
    end
  end
endmodule

`default_nettype wire
