// A whole LVDS receiver: serial pins in, pixels out, and the EDID on the DDC pins.
//
// The PLL and the EDID memory are outside. DDC and video share no signal but the reset.
`default_nettype none

module panelsim_lvds_receiver (
    input  wire logic       rst_ni,         // asynchronous
    input  wire logic [2:0] cfg_mapping_i,  // both change only in reset
    input  wire logic       cfg_dual_i,

    // DDC, on a clock of at least twenty times SCL.
    input  wire logic       clk_i,
    input  wire logic       scl_i,
    input  wire logic       sda_i,
    output logic            sda_low_o,
    output logic [9:0]      edid_address_o,
    input  wire logic [7:0] edid_data_i,

    // The link, sampled at seven times its clock.
    input  wire logic       bit_clk_i,
    input  wire logic [5:0] odd_i,  // d0 to d4, then the clock pair
    input  wire logic [5:0] even_i,

    // Video, four link clocks at a time.
    output logic         video_clk_o,
    output logic [7:0]   pixel_valid_o,
    output logic [255:0] pixels_o,   // odd and even by turns; zero where not valid
    output logic [3:0]   hs_o,
    output logic [3:0]   vs_o,
    output logic         line_valid_o,
    output logic         line_first_o,
    output logic         line_last_o,
    output logic [31:0]  line_active_o,
    output logic [31:0]  line_total_o,
    output logic         stat_locked_o,
    output logic         err_link_o  // a bad clock word, or channels whose DE differs
);
  logic word_clk, control_rst_n, bit_rst_n, video_rst_n, scl_low, sda_low;
  logic [255:0] odd_words, even_words;
  logic [127:0] odd_pixels, even_pixels;
  logic [31:0] line_active, line_total;
  logic [3:0] de, hs, vs;
  logic [1:0] locked, bad_clock;
  logic line_valid, line_first, line_last, de_differs;

  panelsim_reset u_control_reset (
      .clk_i,
      .rst_ni,
      .rst_no(control_rst_n)
  );
  panelsim_reset u_bit_reset (
      .clk_i (bit_clk_i),
      .rst_ni,
      .rst_no(bit_rst_n)
  );
  panelsim_reset u_video_reset (
      .clk_i (video_clk_o),
      .rst_ni,
      .rst_no(video_rst_n)
  );

  // Inverted, so that the bus reads as idle in reset.
  panelsim_synchronizer #(
      .Width(2)
  ) u_pins (
      .clk_i,
      .rst_ni,
      .bits_i(~{scl_i, sda_i}),
      .bits_o({scl_low, sda_low})
  );
  panelsim_ddc_target u_ddc (
      .clk_i,
      .rst_ni(control_rst_n),
      .scl_i (!scl_low),
      .sda_i (!sda_low),
      .sda_low_o,
      .edid_address_o,
      .edid_data_i
  );

  panelsim_lvds_deserializer u_deserializer (
      .bit_clk_i,
      .rst_ni    (bit_rst_n),
      .pins_i    ({cfg_dual_i ? even_i : 6'b0, odd_i}),
      .word_clk_o(word_clk),
      .odd_o     (odd_words),
      .even_o    (even_words)
  );
  /* verilator lint_off PINMISSING */
  panelsim_lvds_core u_core (
      .clk_i        (video_clk_o),
      .rst_ni       (video_rst_n),
      .cfg_mapping_i,
      .odd_i        (odd_words),
      .even_i       (even_words),
      .odd_pixels_o (odd_pixels),
      .even_pixels_o(even_pixels),
      .de_o         (de),
      .hs_o         (hs),
      .vs_o         (vs),
      .stat_locked_o(locked),
      .err_clock_o  (bad_clock),
      .err_even_de_o(de_differs),
      .line_valid_o (line_valid),
      .line_first_o (line_first),
      .line_last_o  (line_last),
      .line_active_o(line_active),
      .line_total_o (line_total)
  );
  /* verilator lint_on PINMISSING */

  // The video clock stops in reset, so the core's outputs mean nothing until that is over.
  assign video_clk_o = word_clk && bit_rst_n;
  assign stat_locked_o = video_rst_n && locked == {cfg_dual_i, 1'b1};
  assign err_link_o = video_rst_n && (bad_clock != '0 || de_differs);
  assign {hs_o, vs_o} = stat_locked_o ? {hs, vs} : '0;
  assign {line_valid_o, line_first_o, line_last_o, line_active_o, line_total_o} =
      video_rst_n ? {line_valid, line_first, line_last, line_active, line_total} : '0;

  for (genvar i = 0; i < panelsim_pkg::Slots; i++) begin : g_slot
    assign pixel_valid_o[2*i+:2] = stat_locked_o && de[i] ? {cfg_dual_i, 1'b1} : '0;
    assign pixels_o[64*i+:32] = pixel_valid_o[2*i] ? odd_pixels[32*i+:32] : '0;
    assign pixels_o[64*i+32+:32] = pixel_valid_o[2*i+1] ? even_pixels[32*i+:32] : '0;
  end
endmodule

`default_nettype wire
