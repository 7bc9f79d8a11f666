// A source of LVDS words, for Icarus Verilog.
// Pair 0 is lowest, and bit 6 of a pair is first on the wire.
module panelsim_lvds_word_source #(
    parameter PANEL   = "",  // send this panel's link and typical mode
    parameter OPTIONS = "",  // such as "frames=2 pattern=noise"
    parameter PAIRS   = 4    // data pairs a channel, 3 to 5
) (
    output wire clk_o,
    output wire [7*PAIRS-1:0] odd_words_o,

    // Optional from here on.
    output wire [7*PAIRS-1:0] even_words_o,
    input  wire [23:0] source_sideband_i,
    output wire [23:0] source_sideband_o,
    output wire source_done_o
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [15:0] pins;
  wire [191:0] word;
  assign clk_o = pins[5];
  assign odd_words_o = word[0+:7*PAIRS];
  assign even_words_o = word[64+:7*PAIRS];

  panelsim_source_core #(
      .PORT   ("lvds-words"),
      .WIDTH  (PAIRS),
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
