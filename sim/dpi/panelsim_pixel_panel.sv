// A panel of either link that checks the pixels of your timing generator.
// The first pixel is lowest, and red is highest within a pixel.
`include "panelsim_dpi_pkg.svh"

module panelsim_pixel_panel #(
    parameter string PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter string OPTIONS = "",  // such as "out=results pattern=bars"
    parameter int    PIXELS  = 1,   // a clock: 1, 2 or 4
    parameter int    BPC     = 8,   // bits a colour, 6 to 10
    parameter bit    ANSWERS = 0,   // drive panel_sideband_o, which needs delays
    parameter int    FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input wire logic                    clk_i,
    input wire logic                    de_i,
    input wire logic [3*BPC*PIXELS-1:0] rgb_i,

    // Optional from here on.
    input wire logic hs_i,
    input wire logic vs_i,

    input  panelsim_dpi_pkg::sideband_t panel_sideband_i,
    output panelsim_dpi_pkg::sideband_t panel_sideband_o,
    output int                          panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;
  import panelsim_dpi_pkg::*;

  wire clk, de, hs, vs;
  wire [3*BPC*PIXELS-1:0] rgb;
  panelsim_input clk_input (.port_i(clk_i), .port_o(clk));
  panelsim_input #(1, 1) de_input (.port_i(de_i), .port_o(de));
  panelsim_input #(3*BPC*PIXELS, 1) rgb_input (.port_i(rgb_i), .port_o(rgb));
  panelsim_input #(1, 1) hs_input (.port_i(hs_i), .port_o(hs));
  panelsim_input #(1, 1) vs_input (.port_i(vs_i), .port_o(vs));

  panelsim_panel_core #(
      .PORT   ("pixels"),
      .WIDTH  (PIXELS),
      .DEPTH  (BPC),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .FRAMES (FRAMES),
      .ANSWERS(ANSWERS)
  ) core (
      .pins_i    ('0),
      .clk_i     (clk),
      .word_i    (word_t'({vs, hs, de}) << FlagsBit | word_t'(rgb)),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
