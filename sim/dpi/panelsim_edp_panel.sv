// An eDP panel that checks your transmitter. Each pin is the positive side of a pair.
`include "panelsim_dpi_pkg.svh"

module panelsim_edp_panel #(
    parameter string PANEL   = "",  // a built-in name or a file; empty for a panel with no table
    parameter string OPTIONS = "",  // such as "out=results pattern=bars"
    parameter int    LANES   = 2,   // 1, 2 or 4
    parameter bit    ANSWERS = 0,   // drive panel_sideband_o, which needs delays
    parameter int    FRAMES  = 0    // finish after so many whole frames; 0 leaves it to the bench
) (
    input wire logic [LANES-1:0] lanes_i,

    // Optional from here on.
    input  panelsim_dpi_pkg::sideband_t panel_sideband_i,
    output panelsim_dpi_pkg::sideband_t panel_sideband_o,
    output int                          panel_frames_o
);
  timeunit 1ps;
  timeprecision 1ps;
  import panelsim_dpi_pkg::*;

  initial if (!(LANES inside {1, 2, 4})) $fatal(1, "panelsim: LANES is 1, 2 or 4, not %0d", LANES);

  wire [LANES-1:0] lanes;
  panelsim_input #(LANES) lanes_input (.port_i(lanes_i), .port_o(lanes));

  panelsim_panel_core #(
      .PORT   ("edp"),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS),
      .FRAMES (FRAMES),
      .ANSWERS(ANSWERS),
      .INPUTS (pin_range(Lane0, LANES))
  ) core (
      .pins_i    (pins_t'(lanes) << Lane0),
      .clk_i     (1'b0),
      .word_i    ('0),
      .sideband_i(panel_sideband_i),
      .sideband_o(panel_sideband_o),
      .frames_o  (panel_frames_o)
  );
endmodule
