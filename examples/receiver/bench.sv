// Drives a receiver from the LVDS source, and compares each pixel with what was sent.
`timescale 1ns / 1ps

module bench;
  logic clk, done, pixel_clk, de;
  logic [3:0] pairs;
  logic [23:0] rgb;

  panelsim_lvds_source #(
      .PANEL  ("../common/tiny.ini"),
      .OPTIONS("pattern=noise frames=2")
  ) source (
      .odd_clk_o    (clk),
      .odd_pairs_o  (pairs),
      .source_done_o(done)
  );

  lvds_receiver receiver (
      .clk_i      (clk),
      .pairs_i    (pairs),
      .pixel_clk_o(pixel_clk),
      .de_o       (de),
      .rgb_o      (rgb)
  );

  int width, height, pixels;

  always @(posedge pixel_clk) begin
    if (de) begin
      automatic int x = pixels % width;
      automatic int y = pixels / width % height;
      automatic int sent = source.pixel(pixels / (width * height), x, y);
      if (int'(rgb) != sent) $fatal(1, "pixel %0d,%0d is %h, not %h", x, y, rgb, sent[23:0]);
      pixels <= pixels + 1;
    end
  end

  initial begin
    width  = int'(source.figure("h_active"));
    height = int'(source.figure("v_active"));
    wait (done);
    if (pixels < 2 * width * height) $fatal(1, "only %0d pixels arrived", pixels);
    $display("%0d whole frames arrived as they were sent", pixels / (width * height));
    $finish;
  end
endmodule
