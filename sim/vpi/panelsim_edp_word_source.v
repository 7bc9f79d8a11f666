// A source of eDP symbols, for Icarus Verilog.
// Lane 0 is lowest, and within a lane the first symbol.
module panelsim_edp_word_source #(
    parameter PANEL   = "",  // send this panel's link and typical mode
    parameter OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter LANES   = 2,   // 1, 2 or 4
    parameter SYMBOLS = 1,   // a lane and clock: 1, 2 or 4
    parameter CODED   = 0    // 0 for bytes and K flags, 1 for ten bits
) (
    output wire clk_o,
    output wire [(CODED ? 10 : 8)*SYMBOLS*LANES-1:0] data_o,

    // Optional from here on.
    output wire [SYMBOLS*LANES-1:0] k_o,
    input  wire [23:0] source_sideband_i,
    output wire [23:0] source_sideband_o,
    output wire source_done_o
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [15:0] pins;
  wire [191:0] word;
  assign clk_o = pins[5];
  assign data_o = word[0+:(CODED ? 10 : 8)*SYMBOLS*LANES];
  assign k_o = word[160+:SYMBOLS*LANES];

  panelsim_source_core #(
      .PORT   (CODED ? "edp-codes" : "edp-bytes"),
      .WIDTH  (LANES),
      .DEPTH  (SYMBOLS),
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
