// Every port, parameter and function of 1.0.0's modules. Lint finds a break: an input is tied to
// a constant, which no output may be; an output is read, so it has to be driven; and each has its
// width.
`include "panelsim_dpi_pkg.svh"

module modules;
  import panelsim_dpi_pkg::*;

  if (1) begin : default_lvds_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_lvds_panel dut (
        .odd_clk_i(1'd0), .odd_pairs_i(4'd0), .even_clk_i(1'd0), .even_pairs_i(4'd0),
        .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o
    );
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : wide_lvds_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_lvds_panel #(
        .PANEL("p"), .OPTIONS("o"), .PAIRS(5), .ANSWERS(1), .FRAMES(2)
    ) dut (
        .odd_clk_i(1'd0), .odd_pairs_i(5'd0), .even_clk_i(1'd0), .even_pairs_i(5'd0),
        .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o
    );
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : default_lvds_source
    wire odd_clk_o;
    wire [3:0] odd_pairs_o;
    wire even_clk_o;
    wire [3:0] even_pairs_o;
    wire [23:0] source_sideband_o;
    wire source_done_o;
    panelsim_lvds_source dut (
        .odd_clk_o, .odd_pairs_o, .even_clk_o, .even_pairs_o, .source_sideband_i(24'd0),
        .source_sideband_o, .source_done_o
    );
    initial $display(odd_clk_o, odd_pairs_o, even_clk_o, even_pairs_o, source_sideband_o,
        source_done_o);
    initial $display(default_lvds_source.dut.figure(.key("bpc")));
    initial $display(default_lvds_source.dut.pixel(.frame(0), .x(0), .y(0)));
  end

  if (1) begin : wide_lvds_source
    wire odd_clk_o;
    wire [4:0] odd_pairs_o;
    wire even_clk_o;
    wire [4:0] even_pairs_o;
    wire [23:0] source_sideband_o;
    wire source_done_o;
    panelsim_lvds_source #(.PANEL("p"), .OPTIONS("o"), .PAIRS(5)) dut (
        .odd_clk_o, .odd_pairs_o, .even_clk_o, .even_pairs_o, .source_sideband_i(24'd0),
        .source_sideband_o, .source_done_o
    );
    initial $display(odd_clk_o, odd_pairs_o, even_clk_o, even_pairs_o, source_sideband_o,
        source_done_o);
    initial $display(wide_lvds_source.dut.figure(.key("bpc")));
    initial $display(wide_lvds_source.dut.pixel(.frame(0), .x(0), .y(0)));
  end

  if (1) begin : default_edp_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_edp_panel dut (
        .lanes_i(2'd0), .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o
    );
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : wide_edp_panel
    wire [23:0] panel_sideband_o;
    wire [31:0] panel_frames_o;
    panelsim_edp_panel #(
        .PANEL("p"), .OPTIONS("o"), .LANES(4), .ANSWERS(1), .FRAMES(2)
    ) dut (
        .lanes_i(4'd0), .panel_sideband_i(24'd0), .panel_sideband_o, .panel_frames_o
    );
    initial $display(panel_sideband_o, panel_frames_o);
  end

  if (1) begin : default_edp_source
    wire [1:0] lanes_o;
    wire [23:0] source_sideband_o;
    wire source_done_o;
    panelsim_edp_source dut (
        .lanes_o, .source_sideband_i(24'd0), .source_sideband_o, .source_done_o
    );
    initial $display(lanes_o, source_sideband_o, source_done_o);
    initial $display(default_edp_source.dut.figure(.key("bpc")));
    initial $display(default_edp_source.dut.pixel(.frame(0), .x(0), .y(0)));
  end

  if (1) begin : wide_edp_source
    wire [3:0] lanes_o;
    wire [23:0] source_sideband_o;
    wire source_done_o;
    panelsim_edp_source #(.PANEL("p"), .OPTIONS("o"), .LANES(4)) dut (
        .lanes_o, .source_sideband_i(24'd0), .source_sideband_o, .source_done_o
    );
    initial $display(lanes_o, source_sideband_o, source_done_o);
    initial $display(wide_edp_source.dut.figure(.key("bpc")));
    initial $display(wide_edp_source.dut.pixel(.frame(0), .x(0), .y(0)));
  end

  if (1) begin : lvds_receiver
    wire sda_low_o;
    wire [9:0] edid_address_o;
    wire video_clk_o;
    wire [7:0] pixel_valid_o;
    wire [255:0] pixels_o;
    wire [3:0] hs_o;
    wire [3:0] vs_o;
    wire line_valid_o;
    wire line_first_o;
    wire line_last_o;
    wire [31:0] line_active_o;
    wire [31:0] line_total_o;
    wire stat_locked_o;
    wire err_link_o;
    panelsim_lvds_receiver dut (
        .rst_ni(1'd0), .cfg_mapping_i(3'd0), .cfg_dual_i(1'd0), .clk_i(1'd0), .scl_i(1'd0),
        .sda_i(1'd0), .sda_low_o, .edid_address_o, .edid_data_i(8'd0), .bit_clk_i(1'd0),
        .odd_i(6'd0), .even_i(6'd0), .video_clk_o, .pixel_valid_o, .pixels_o, .hs_o, .vs_o,
        .line_valid_o, .line_first_o, .line_last_o, .line_active_o, .line_total_o, .stat_locked_o,
        .err_link_o
    );
    initial $display(sda_low_o, edid_address_o, video_clk_o, pixel_valid_o, pixels_o, hs_o, vs_o,
        line_valid_o, line_first_o, line_last_o, line_active_o, line_total_o, stat_locked_o,
        err_link_o);
  end

  if (1) begin : edp_receiver
    wire aux_o;
    wire aux_driving_o;
    wire hpd_o;
    wire [9:0] edid_address_o;
    wire [7:0] rate_code_o;
    wire [2:0] rate_index_o;
    wire stat_trained_o;
    wire [1:0] stat_screen_o;
    wire video_clk_o;
    wire [7:0] pixel_valid_o;
    wire [255:0] pixels_o;
    wire [63:0] msa_h_o;
    wire [63:0] msa_v_o;
    wire line_valid_o;
    wire line_first_o;
    wire line_last_o;
    wire [31:0] line_active_o;
    wire [31:0] line_total_o;
    wire stat_locked_o;
    wire err_link_o;
    panelsim_edp_receiver #(
        .HpdDelayUs(24'd1), .BlackDelayUs(24'd1), .PictureDelayUs(24'd1), .BlankDelayUs(24'd1)
    ) dut (
        .rst_ni(1'd0), .cfg_capabilities_i(256'd0), .clk_i(1'd0), .aux_i(1'd0), .aux_o,
        .aux_driving_o, .hpd_o, .self_test_i(1'd0), .edid_address_o, .edid_data_i(8'd0),
        .rate_code_o, .rate_index_o, .rate_locked_i(1'd0), .stat_trained_o, .stat_screen_o,
        .bit_clk_i(1'd0), .lanes_i(4'd0), .video_clk_o, .pixel_valid_o, .pixels_o, .msa_h_o,
        .msa_v_o, .line_valid_o, .line_first_o, .line_last_o, .line_active_o, .line_total_o,
        .stat_locked_o, .err_link_o
    );
    initial $display(aux_o, aux_driving_o, hpd_o, edid_address_o, rate_code_o, rate_index_o,
        stat_trained_o, stat_screen_o, video_clk_o, pixel_valid_o, pixels_o, msa_h_o, msa_v_o,
        line_valid_o, line_first_o, line_last_o, line_active_o, line_total_o, stat_locked_o,
        err_link_o);
  end

  localparam sideband_t Pins = '{
      touch_enable: High, touch_reset_n: Low, self_test: Ramping, backlight: Undriven,
      pwm: Low, touch_vdd: High, led_vdd: Undriven, vdd: Ramping,
      ddc_sda: Undriven, ddc_scl: Ramping, hpd: Low, aux: High
  };
  if (Pins != 24'b11_10_01_00_10_11_00_01_00_01_10_11) $error("sideband_t has changed");
  initial $display(driven(.level(1'b1), .enable(1'b0)), driven(1'b0));
endmodule
