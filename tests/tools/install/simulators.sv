// One bench for Verilator and Icarus Verilog: a timing generator on a pixel panel, and each source
// on its own panel. simulators.vhd has the same generator, and replays the ports that +record wrote.
`include "panelsim_dpi_pkg.svh"

module simulators;
  timeunit 1ns;
  timeprecision 1fs;
  import panelsim_dpi_pkg::*;

  localparam Video = "mode='50 16 24 32 64 6 8 9 12' pattern=noise frames=2";

  logic clk = 0, dies = 0, unknown = 0;
  logic [7:0] x = 0, y = 34, frame = 0;
  initial begin
    dies = $test$plusargs("dies");
    unknown = $test$plusargs("unknown");
    // To the middle of the blanking after the second frame.
    repeat (2 * 96 * 82) #20 clk = !clk && !(dies && frame == 2 && y > 8);
  end
  initial if ($test$plusargs("finish")) #50us $finish;
  always @(posedge clk) begin
    x <= x == 95 ? 0 : x + 1;
    if (x == 95) y <= y == 39 ? 0 : y + 1;
    if (x == 95 && y == 39) frame <= frame + 1;
  end
  panelsim_pixel_panel #(.PANEL("tiny.ini"), .OPTIONS("out=generator")) generator_panel (
      .clk_i(clk), .de_i(x < 64 && y < 32), .rgb_i({x, y, unknown && x == 9 ? 8'bx : frame}));

`ifndef GENERATOR_ONLY
  wire pixel_clk, de, hs, vs;
  wire [35:0] rgb;
  panelsim_pixel_source #(.OPTIONS({Video, " bpc=6"}), .PIXELS(2), .BPC(6)) pixel_source (
      .clk_o(pixel_clk), .de_o(de), .hs_o(hs), .vs_o(vs), .rgb_o(rgb));
  panelsim_pixel_panel #(.OPTIONS({Video, " bpc=6 out=pixels"}), .PIXELS(2), .BPC(6)) pixel_panel (
      .clk_i(pixel_clk), .de_i(de), .hs_i(hs), .vs_i(vs), .rgb_i(rgb));

  localparam Lvds = {Video, " channels=2 bpc=6"};
  wire odd_clk, even_clk, lvds_done;
  wire [2:0] odd, even;
  wire [31:0] lvds_frames;
  panelsim_lvds_source #(.OPTIONS(Lvds), .PAIRS(3)) lvds_source (
      .odd_clk_o(odd_clk), .odd_pairs_o(odd), .even_clk_o(even_clk), .even_pairs_o(even),
      .source_done_o(lvds_done));
  panelsim_lvds_panel #(.OPTIONS({Lvds, " out=lvds"}), .PAIRS(3)) lvds_panel (
      .odd_clk_i(odd_clk), .odd_pairs_i(odd), .even_clk_i(even_clk), .even_pairs_i(even),
      .panel_frames_o(lvds_frames));

  wire word_clk;
  wire [20:0] odd_words, even_words;
  panelsim_lvds_word_source #(.OPTIONS(Lvds), .PAIRS(3)) lvds_word_source (
      .clk_o(word_clk), .odd_words_o(odd_words), .even_words_o(even_words));
  panelsim_lvds_word_panel #(.OPTIONS({Lvds, " out=lvds-words"}), .PAIRS(3)) lvds_word_panel (
      .clk_i(word_clk), .odd_words_i(odd_words), .even_words_i(even_words));

  localparam Edp = {Video, " lanes=2 link-rate=rbr"};
  wire [1:0] lanes;
  panelsim_edp_source #(.OPTIONS(Edp)) edp_source (.lanes_o(lanes));
  panelsim_edp_panel #(.OPTIONS({Edp, " out=edp"})) edp_panel (.lanes_i(lanes));

  wire code_clk;
  wire [79:0] codes;
  panelsim_edp_word_source #(.OPTIONS(Edp), .SYMBOLS(4), .CODED(1)) code_source (
      .clk_o(code_clk), .data_o(codes));
  panelsim_edp_word_panel #(.OPTIONS({Edp, " out=edp-codes"}), .SYMBOLS(4), .CODED(1)) code_panel (
      .clk_i(code_clk), .data_i(codes));

  wire byte_clk;
  wire [63:0] bytes;
  wire [7:0] k;
  sideband_t requests, answers;
  panelsim_edp_word_source #(.OPTIONS({Edp, " skip-training=no"}), .SYMBOLS(4)) byte_source (
      .clk_o(byte_clk), .data_o(bytes), .k_o(k),
      .source_sideband_i(answers), .source_sideband_o(requests));
  panelsim_edp_word_panel #(.OPTIONS({Edp, " out=edp-bytes"}), .SYMBOLS(4), .ANSWERS(1)) byte_panel (
      .clk_i(byte_clk), .data_i(bytes), .k_i(k),
      .panel_sideband_i(requests), .panel_sideband_o(answers));

  initial begin
    $display("%0.0f pixels wide, from %h", lvds_source.figure("h_active"),
             lvds_source.pixel(1, 2, 3));
    wait (lvds_done) #1 $display("done, and %0d counted", lvds_frames);
  end

`ifndef VERILATOR
  function automatic logic level(logic [1:0] pin);
    level = pin == Undriven ? 1'bz : pin == High;
  endfunction

  wire [247:0] ports = {
    pixel_clk, de, hs, vs, rgb, odd_clk, odd, even_clk, even, word_clk, odd_words, even_words,
    code_clk, codes, byte_clk, bytes, k, level(requests.aux), level(answers.aux),
    level(answers.hpd)
  };
  integer file;
  initial
    if ($test$plusargs("record")) begin
      file = $fopen("ports.txt");
      forever @(ports) $fdisplay(file, "%0.3f ns %b", $realtime, ports);
    end
`endif
`endif
endmodule
