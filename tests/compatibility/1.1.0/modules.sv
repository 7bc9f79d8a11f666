// The ports, parameters and functions of the modules that 1.1.0 added, held as in 1.0.0's file.
// Icarus Verilog reads this too, and for it the serial modules are new as well.
`include "panelsim_dpi_pkg.svh"

module modules;
  if (1) begin : default_pixel_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_pixel_panel dut (.clk_i(1'd0), .de_i(1'd0), .rgb_i(24'd0), .hs_i(1'd0), .vs_i(1'd0),
        .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : wide_pixel_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_pixel_panel #(.PANEL("p"), .OPTIONS("o"), .PIXELS(4), .BPC(10), .ANSWERS(1),
        .FRAMES(2)) dut (.clk_i(1'd0), .de_i(1'd0), .rgb_i(120'd0), .hs_i(1'd0), .vs_i(1'd0),
        .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : default_pixel_source
    wire clk_o, de_o, hs_o, vs_o, source_done_o;
    wire [23:0] rgb_o, source_sideband_o;
    panelsim_pixel_source dut (.source_sideband_i(24'd0), .clk_o, .de_o, .rgb_o, .hs_o, .vs_o,
        .source_sideband_o, .source_done_o);
    initial $display(clk_o, de_o, rgb_o, hs_o, vs_o, source_sideband_o, source_done_o);
`ifdef VERILATOR
    initial $display(default_pixel_source.dut.figure(.key("bpc")));
    initial $display(default_pixel_source.dut.pixel(.frame(0), .x(0), .y(0)));
`endif
  end

  if (1) begin : wide_pixel_source
    wire clk_o, de_o, hs_o, vs_o, source_done_o;
    wire [23:0] source_sideband_o;
    wire [119:0] rgb_o;
    panelsim_pixel_source #(.PANEL("p"), .OPTIONS("o"), .PIXELS(4), .BPC(10)) dut
        (.source_sideband_i(24'd0), .clk_o, .de_o, .rgb_o, .hs_o, .vs_o, .source_sideband_o,
        .source_done_o);
    initial $display(clk_o, de_o, rgb_o, hs_o, vs_o, source_sideband_o, source_done_o);
  end

  if (1) begin : default_lvds_word_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_lvds_word_panel dut (.clk_i(1'd0), .odd_words_i(28'd0), .even_words_i(28'd0),
        .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : wide_lvds_word_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_lvds_word_panel #(.PANEL("p"), .OPTIONS("o"), .PAIRS(5), .ANSWERS(1), .FRAMES(2)) dut
        (.clk_i(1'd0), .odd_words_i(35'd0), .even_words_i(35'd0), .panel_sideband_i(24'd0),
        .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : default_lvds_word_source
    wire clk_o, source_done_o;
    wire [23:0] source_sideband_o;
    wire [27:0] odd_words_o, even_words_o;
    panelsim_lvds_word_source dut (.source_sideband_i(24'd0), .clk_o, .odd_words_o, .even_words_o,
        .source_sideband_o, .source_done_o);
    initial $display(clk_o, odd_words_o, even_words_o, source_sideband_o, source_done_o);
`ifdef VERILATOR
    initial $display(default_lvds_word_source.dut.figure(.key("bpc")));
    initial $display(default_lvds_word_source.dut.pixel(.frame(0), .x(0), .y(0)));
`endif
  end

  if (1) begin : wide_lvds_word_source
    wire clk_o, source_done_o;
    wire [23:0] source_sideband_o;
    wire [34:0] odd_words_o, even_words_o;
    panelsim_lvds_word_source #(.PANEL("p"), .OPTIONS("o"), .PAIRS(5)) dut
        (.source_sideband_i(24'd0), .clk_o, .odd_words_o, .even_words_o, .source_sideband_o,
        .source_done_o);
    initial $display(clk_o, odd_words_o, even_words_o, source_sideband_o, source_done_o);
  end

  if (1) begin : default_edp_word_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_edp_word_panel dut (.clk_i(1'd0), .data_i(16'd0), .k_i(2'd0), .panel_sideband_i(24'd0),
        .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : wide_edp_word_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_edp_word_panel #(.PANEL("p"), .OPTIONS("o"), .LANES(4), .SYMBOLS(2), .CODED(1),
        .ANSWERS(1), .FRAMES(2)) dut (.clk_i(1'd0), .data_i(80'd0), .k_i(8'd0),
        .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : default_edp_word_source
    wire clk_o, source_done_o;
    wire [1:0] k_o;
    wire [15:0] data_o;
    wire [23:0] source_sideband_o;
    panelsim_edp_word_source dut (.source_sideband_i(24'd0), .clk_o, .data_o, .k_o,
        .source_sideband_o, .source_done_o);
    initial $display(clk_o, data_o, k_o, source_sideband_o, source_done_o);
`ifdef VERILATOR
    initial $display(default_edp_word_source.dut.figure(.key("bpc")));
    initial $display(default_edp_word_source.dut.pixel(.frame(0), .x(0), .y(0)));
`endif
  end

  if (1) begin : wide_edp_word_source
    wire clk_o, source_done_o;
    wire [7:0] k_o;
    wire [23:0] source_sideband_o;
    wire [79:0] data_o;
    panelsim_edp_word_source #(.PANEL("p"), .OPTIONS("o"), .LANES(4), .SYMBOLS(2), .CODED(1)) dut
        (.source_sideband_i(24'd0), .clk_o, .data_o, .k_o, .source_sideband_o, .source_done_o);
    initial $display(clk_o, data_o, k_o, source_sideband_o, source_done_o);
  end

`ifndef VERILATOR
  if (1) begin : default_lvds_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_lvds_panel dut (.odd_clk_i(1'd0), .odd_pairs_i(4'd0), .even_clk_i(1'd0),
        .even_pairs_i(4'd0), .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : wide_lvds_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_lvds_panel #(.PANEL("p"), .OPTIONS("o"), .PAIRS(5), .ANSWERS(1), .FRAMES(2)) dut
        (.odd_clk_i(1'd0), .odd_pairs_i(5'd0), .even_clk_i(1'd0), .even_pairs_i(5'd0),
        .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : default_lvds_source
    wire odd_clk_o, even_clk_o, source_done_o;
    wire [3:0] odd_pairs_o, even_pairs_o;
    wire [23:0] source_sideband_o;
    panelsim_lvds_source dut (.source_sideband_i(24'd0), .odd_clk_o, .odd_pairs_o, .even_clk_o,
        .even_pairs_o, .source_sideband_o, .source_done_o);
    initial $display(odd_clk_o, odd_pairs_o, even_clk_o, even_pairs_o, source_sideband_o,
        source_done_o);
  end

  if (1) begin : wide_lvds_source
    wire odd_clk_o, even_clk_o, source_done_o;
    wire [4:0] odd_pairs_o, even_pairs_o;
    wire [23:0] source_sideband_o;
    panelsim_lvds_source #(.PANEL("p"), .OPTIONS("o"), .PAIRS(5)) dut (.source_sideband_i(24'd0),
        .odd_clk_o, .odd_pairs_o, .even_clk_o, .even_pairs_o, .source_sideband_o, .source_done_o);
    initial $display(odd_clk_o, odd_pairs_o, even_clk_o, even_pairs_o, source_sideband_o,
        source_done_o);
  end

  if (1) begin : default_edp_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_edp_panel dut (.lanes_i(2'd0), .panel_sideband_i(24'd0), .panel_sideband_o,
        .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : wide_edp_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_edp_panel #(.PANEL("p"), .OPTIONS("o"), .LANES(4), .ANSWERS(1), .FRAMES(2)) dut
        (.lanes_i(4'd0), .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o);
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : default_edp_source
    wire source_done_o;
    wire [1:0] lanes_o;
    wire [23:0] source_sideband_o;
    panelsim_edp_source dut (.source_sideband_i(24'd0), .lanes_o, .source_sideband_o,
        .source_done_o);
    initial $display(lanes_o, source_sideband_o, source_done_o);
  end

  if (1) begin : wide_edp_source
    wire source_done_o;
    wire [3:0] lanes_o;
    wire [23:0] source_sideband_o;
    panelsim_edp_source #(.PANEL("p"), .OPTIONS("o"), .LANES(4)) dut (.source_sideband_i(24'd0),
        .lanes_o, .source_sideband_o, .source_done_o);
    initial $display(lanes_o, source_sideband_o, source_done_o);
  end
`endif
endmodule
