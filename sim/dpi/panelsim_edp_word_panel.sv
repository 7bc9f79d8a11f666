// An eDP panel that takes the symbols that you would give a transceiver.
// Lane 0 is lowest, and within a lane the first symbol.
`include "panelsim_dpi_pkg.svh"

module panelsim_edp_word_panel #(
    parameter string PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter string OPTIONS = "",  // such as "out=results pattern=bars"
    parameter int    LANES   = 2,   // 1, 2 or 4
    parameter int    SYMBOLS = 1,   // a lane and clock: 1, 2 or 4
    parameter int    CODED   = 0,   // 0: bytes and K flags; 1: code groups of ten bits
    parameter bit    ANSWERS = 0,   // drive panel_sideband_o, which needs delays
    parameter int    FRAMES  = 0,   // finish after so many whole frames; 0 leaves it to the bench

    localparam int DataBits = (CODED != 0 ? 10 : 8) * LANES * SYMBOLS
) (
    input wire logic                clk_i,
    input wire logic [DataBits-1:0] data_i,

    // Optional from here on; K flags only with CODED.
    input wire logic [LANES*SYMBOLS-1:0] k_i,

    input  panelsim_dpi_pkg::sideband_t panel_sideband_i,
    output panelsim_dpi_pkg::sideband_t panel_sideband_o,
    output int                          panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;
  import panelsim_dpi_pkg::*;

  wire clk;
  wire [DataBits-1:0] data;
  wire [LANES*SYMBOLS-1:0] k;
  panelsim_input clk_input (.port_i(clk_i), .port_o(clk));
  panelsim_input #(DataBits, 1) data_input (.port_i(data_i), .port_o(data));
  panelsim_input #(LANES*SYMBOLS, 1) k_input (.port_i(k_i), .port_o(k));

  panelsim_panel_core #(
      .PORT   (CODED != 0 ? "edp-codes" : "edp-bytes"),
      .WIDTH  (LANES),
      .DEPTH  (SYMBOLS),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .FRAMES (FRAMES),
      .ANSWERS(ANSWERS)
  ) core (
      .pins_i    ('0),
      .clk_i     (clk),
      .word_i    (word_t'(k) << FlagsBit | word_t'(data)),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
