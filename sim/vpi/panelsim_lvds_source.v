// A source of LVDS, for Icarus Verilog. Each pin is the positive side of a pair.
module panelsim_lvds_source #(
    parameter PANEL   = "",  // send this panel's link and typical mode
    parameter OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter PAIRS   = 4    // data pairs a channel, 3 to 5
) (
    output wire odd_clk_o,
    output wire [PAIRS-1:0] odd_pairs_o,

    // Optional from here on.
    output wire even_clk_o,
    output wire [PAIRS-1:0] even_pairs_o,
    input  wire [23:0] source_sideband_i,
    output wire [23:0] source_sideband_o,
    output wire source_done_o
);
  timeunit 1ps;
  timeprecision 1ps;

  initial if (PAIRS < 3 || PAIRS > 5) $fatal(1, "panelsim: PAIRS is 3, 4 or 5, not %0d", PAIRS);

  wire [15:0] pins;
  assign odd_pairs_o = pins[0+:PAIRS];
  assign odd_clk_o = pins[5];
  assign even_pairs_o = pins[6+:PAIRS];
  assign even_clk_o = pins[11];

  panelsim_source_core #(
      .PORT   ("lvds"),
      .WIDTH  (PAIRS),
      .PANEL  (PANEL),
      .OPTIONS(OPTIONS)
  ) core (
      .pins_o    (pins),
      .word_o    (),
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
