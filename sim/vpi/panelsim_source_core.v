// A source on any port. The modules for each port only name its pins. The tasks are in icarus.c,
// which reads the parameters and inputs, and writes the outputs.
module panelsim_source_core #(
    parameter PORT    = "lvds",  // this, WIDTH, DEPTH and the word are as in panelsim_dpi.h
    parameter WIDTH   = 0,
    parameter DEPTH   = 0,
    parameter PANEL   = "",
    parameter OPTIONS = ""
) (
    output reg  [ 15:0] pins_o = 16'bz,  // bit n is panelsim_pin n of panelsim.h
    output reg  [191:0] word_o = 0,
    input  wire [ 23:0] sideband_i,
    output reg  [ 23:0] sideband_o = 0,
    output reg          done_o = 0
);
  timeunit 1ps;
  timeprecision 1ps;

  always begin
    $panelsim_take_pins;
    @(sideband_i);
  end

  real figure_given;
  integer pixel_given;

  // A figure of what is sent, such as "h_active" or "word_rate_hz".
  function real figure(input string key);
    $panelsim_give_figure(key, figure_given);
    figure = figure_given;
  endfunction

  // What a correct receiver shows at x, y of a frame, as 'hRRGGBB; -1 outside the picture.
  function integer pixel(input integer frame, x, y);
    $panelsim_give_pixel(frame, x, y, pixel_given);
    pixel = pixel_given;
  endfunction
endmodule
