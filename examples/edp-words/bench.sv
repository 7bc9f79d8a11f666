// Trains an eDP panel over AUX, and sends it a 1080p frame as a transceiver's port carries it.
// The source stands in for your transmitter. The frame, the report and aux.log go to build/out.
`include "panelsim_dpi_pkg.svh"

module bench;
  logic clk;
  logic [63:0] data;  // two lanes of four bytes
  logic [7:0] k;
  panelsim_dpi_pkg::sideband_t requests, answers;  // AUX each way, and HPD

  panelsim_edp_word_source #(
      .PANEL  ("b156hak01"),
      .OPTIONS("skip-training=no pattern=bars frames=1"),
      .LANES  (2),
      .SYMBOLS(4)
  ) transmitter (
      .clk_o            (clk),
      .data_o           (data),
      .k_o              (k),
      .source_sideband_o(requests),
      .source_sideband_i(answers)
  );

  panelsim_edp_word_panel #(
      .PANEL  ("b156hak01"),
      .OPTIONS("pattern=bars out=build/out"),
      .LANES  (2),
      .SYMBOLS(4),
      .ANSWERS(1),
      .FRAMES (1)
  ) panel (
      .clk_i           (clk),
      .data_i          (data),
      .k_i             (k),
      .panel_sideband_i(requests),
      .panel_sideband_o(answers)
  );
endmodule
