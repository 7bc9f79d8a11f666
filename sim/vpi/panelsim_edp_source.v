// A source of eDP, for Icarus Verilog. Each pin is the positive side of a pair.
module panelsim_edp_source #(
    parameter PANEL   = "",  // send this panel's link and typical mode
    parameter OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter LANES   = 2    // 1, 2 or 4
) (
    output wire [LANES-1:0] lanes_o,

    // Optional from here on.
    input  wire [23:0] source_sideband_i,
    output wire [23:0] source_sideband_o,
    output wire source_done_o
);
  timeunit 1ps;
  timeprecision 1ps;

  initial
    if ((LANES != 1 && LANES != 2 && LANES != 4) || figure("lanes") > LANES)
      $fatal(1, "panelsim: LANES is %0d, but the source has %0.0f", LANES, figure("lanes"));

  wire [15:0] pins;
  assign lanes_o = pins[12+:LANES];

  panelsim_source_core #(
      .PORT   ("edp"),
      .WIDTH  (LANES),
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
