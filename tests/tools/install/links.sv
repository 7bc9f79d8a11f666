// Each source joined to its panel, with faults chosen by plusargs. The test writes dual.ini.
`include "panelsim_dpi_pkg.svh"
`timescale 1us / 1fs

module links;
  localparam string Raster = "mode='50 128 144 160 192 32 34 36 40' pattern=noise ";

  logic clk, lvds_done, edp_done;
  logic [2:0] odd, even;
  logic [1:0] lanes;
  int lvds_frames;
  bit bad_pair, swap_lanes, no_clock, no_answers;
  panelsim_dpi_pkg::sideband_t requests, answers;

  // Every input is written in parts by a process that waits, as a behavioural serializer does.
  logic [1:0] clks_in, lanes_in;
  logic [2:0] odd_in, even_in;
  panelsim_dpi_pkg::sideband_t requests_in, answers_in;

  initial
    forever begin
      for (int i = 0; i < 2; i++) clks_in[i] = clk && !no_clock;
      for (int i = 0; i < 3; i++) odd_in[i] = odd[i];
      for (int i = 0; i < 3; i++) even_in[i] = even[i] ^ (bad_pair && i == 0);
      @(clk, odd, even);
    end

  initial
    forever begin
      for (int i = 0; i < 2; i++) lanes_in[i] = lanes[swap_lanes ? 1 - i : i];
      @(lanes);
    end

  initial
    forever begin
      for (int i = 0; i < $bits(requests); i++) requests_in[i] = requests[i];
      for (int i = 0; i < $bits(answers); i++) answers_in[i] = answers[i] && !no_answers;
      @(requests, answers);
    end

  panelsim_lvds_source #(
      .OPTIONS({Raster, "channels=2 mapping=jeida-18 frames=4"}),
      .PAIRS  (3)
  ) lvds_source (
      .odd_clk_o    (clk),
      .odd_pairs_o  (odd),
      .even_pairs_o (even),
      .source_done_o(lvds_done)
  );

  panelsim_lvds_panel #(
      .PANEL  ("dual.ini"),
      .OPTIONS("pattern=noise out=lvds"),
      .PAIRS  (3)
  ) lvds_panel (
      .odd_clk_i     (clks_in[0]),
      .odd_pairs_i   (odd_in),
      .even_clk_i    (clks_in[1]),
      .even_pairs_i  (even_in),
      .panel_frames_o(lvds_frames)
  );

  panelsim_edp_source #(
      .OPTIONS({Raster, "lanes=2 skip-training=no"})
  ) edp_source (
      .lanes_o          (lanes),
      .source_sideband_i(answers_in),
      .source_sideband_o(requests),
      .source_done_o    (edp_done)
  );

  panelsim_edp_panel #(
      .OPTIONS({Raster, "lanes=2 out=edp"}),
      .ANSWERS(1)
  ) edp_panel (
      .lanes_i         (lanes_in),
      .panel_sideband_i(requests_in),
      .panel_sideband_o(answers)
  );

  // With fewer signals that follow a source, Verilator would trace them all at every step.
  wire lvds_busy = !lvds_done, edp_busy = !edp_done;

  initial begin
    bad_pair   = $test$plusargs("bad_pair") != 0;
    swap_lanes = $test$plusargs("swap_lanes") != 0;
    no_clock   = $test$plusargs("no_clock") != 0;
    no_answers = $test$plusargs("no_answers") != 0;
    if ($test$plusargs("trace")) begin
      $dumpfile("links.vcd");
      $dumpvars;
    end
    wait (!lvds_busy && !edp_busy);
    $display("counted %0d frames", lvds_frames);
    if ($test$plusargs("finish_twice")) $finish;
    $finish;
  end
endmodule
