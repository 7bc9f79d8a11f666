// An LVDS panel that takes the words that you would give a serializer.
// Pair 0 is lowest, and bit 6 of a pair is first on the wire.
`include "panelsim_dpi_pkg.svh"

module panelsim_lvds_word_panel #(
    parameter string PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter string OPTIONS = "",  // such as "out=results pattern=bars"
    parameter int    PAIRS   = 4,   // data pairs a channel, 3 to 5
    parameter bit    ANSWERS = 0,   // drive panel_sideband_o, which needs delays
    parameter int    FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input wire logic               clk_i,
    input wire logic [7*PAIRS-1:0] odd_words_i,

    // Optional from here on.
    input wire logic [7*PAIRS-1:0] even_words_i,

    input  panelsim_dpi_pkg::sideband_t panel_sideband_i,
    output panelsim_dpi_pkg::sideband_t panel_sideband_o,
    output int                          panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;
  import panelsim_dpi_pkg::*;

  wire clk;
  wire [7*PAIRS-1:0] odd_words;
  wire [7*PAIRS-1:0] even_words;
  panelsim_input clk_input (.port_i(clk_i), .port_o(clk));
  panelsim_input #(7*PAIRS, 1) odd_words_input (.port_i(odd_words_i), .port_o(odd_words));
  panelsim_input #(7*PAIRS, 1) even_words_input (.port_i(even_words_i), .port_o(even_words));

  panelsim_panel_core #(
      .PORT   ("lvds-words"),
      .WIDTH  (PAIRS),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .FRAMES (FRAMES),
      .ANSWERS(ANSWERS)
  ) core (
      .pins_i    ('0),
      .clk_i     (clk),
      .word_i    (word_t'(even_words) << EvenBit | word_t'(odd_words)),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
