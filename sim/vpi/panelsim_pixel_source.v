// A source of pixels, for Icarus Verilog. The first pixel is lowest, and red is highest within one.
module panelsim_pixel_source #(
    parameter PANEL   = "",  // send this panel's link and typical mode
    parameter OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter PIXELS  = 1,   // a clock: 1, 2 or 4
    parameter BPC     = 8    // bits a colour
) (
    output wire clk_o,
    output wire de_o,
    output wire [3*BPC*PIXELS-1:0] rgb_o,

    // Optional from here on.
    output wire hs_o,
    output wire vs_o,
    input  wire [23:0] source_sideband_i,
    output wire [23:0] source_sideband_o,
    output wire source_done_o
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [15:0] pins;
  wire [191:0] word;
  assign clk_o = pins[5];
  assign rgb_o = word[0+:3*BPC*PIXELS];
  assign de_o = word[160];
  assign hs_o = word[161];
  assign vs_o = word[162];

  panelsim_source_core #(
      .PORT   ("pixels"),
      .WIDTH  (PIXELS),
      .DEPTH  (BPC),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS)
  ) core (
      .pins_o    (pins),
      .word_o    (word),
      .sideband_i(source_sideband_i),
      .sideband_o(source_sideband_o),
      .done_o    (source_done_o)
  );

  function real figure(input string key);
    figure = core.figure(key);
  endfunction

  function integer pixel(input integer frame, x, y);
    pixel = core.pixel(frame, x, y);
  endfunction
endmodule
