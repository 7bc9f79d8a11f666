// The LVDS receiver behind its deserializer: four unaligned words a clock on each channel.
//
// Pixels, controls and the raster monitor's results leave together, LvdsLatency after their words.
// Timing comes from the odd channel alone, since the even one need not carry any.
`default_nettype none

module panelsim_lvds_core (
    input  wire logic       clk_i,
    input  wire logic       rst_ni,
    input  wire logic [2:0] cfg_mapping_i,

    input  wire logic [255:0] odd_i,
    input  wire logic [255:0] even_i,

    output logic [127:0] odd_pixels_o,
    output logic [127:0] even_pixels_o,
    output logic [3:0]   de_o,
    output logic [3:0]   hs_o,
    output logic [3:0]   vs_o,

    output logic [1:0] stat_locked_o,   // odd, then even
    output logic [2:0] stat_tail_bits_o,
    output logic       stat_even_de_o,  // the even channel has a DE of its own
    output logic [1:0] err_clock_o,
    output logic       err_even_de_o,   // and it differs from the odd channel's

    output logic [3:0]  started_o,
    output logic        line_valid_o,
    output logic        line_first_o,
    output logic        line_last_o,
    output logic        line_cut_o,
    output logic        line_broken_o,
    output logic [31:0] line_active_o,
    output logic [31:0] line_total_o,
    output logic [31:0] frame_lines_o,
    output logic [31:0] frame_total_o,

    output logic        hs_idle_o,
    output logic [1:0]  hs_edges_o,
    output logic [31:0] hs_lead_o,
    output logic [31:0] hs_trail_o,
    output logic        hs_under_de_o,
    output logic [31:0] hs_narrowest_o,
    output logic [31:0] hs_widest_o,
    output logic [31:0] hs_shortest_gap_o,
    output logic [31:0] hs_longest_gap_o,
    output logic        vs_idle_o,
    output logic [1:0]  vs_edges_o,
    output logic [31:0] vs_lead_o,
    output logic [31:0] vs_trail_o,
    output logic        vs_under_de_o
);
  localparam int DeBit = 22;
  localparam int VsBit = 21;
  localparam int HsBit = 20;

  logic [127:0] odd, even;
  logic [63:0] odd_upper, even_upper;
  logic [1:0] locked, bad_clock;
  logic [2:0] unused_even_tail_bits;
  logic [3:0] de, hs, vs, even_de, de_fall, line_start;
  logic [31:0] position;
  logic [31:0] unused_narrowest, unused_widest, unused_shortest_gap, unused_longest_gap;
  logic even_de_high_q, even_de_low_q;

  panelsim_lvds_aligner u_odd_aligner (
      .clk_i,
      .rst_ni,
      .words_i    (odd_i),
      .pairs_o    (odd),
      .upper_o    (odd_upper),
      .locked_o   (locked[0]),
      .tail_bits_o(stat_tail_bits_o),
      .bad_clock_o(bad_clock[0])
  );
  panelsim_lvds_aligner u_even_aligner (
      .clk_i,
      .rst_ni,
      .words_i    (even_i),
      .pairs_o    (even),
      .upper_o    (even_upper),
      .locked_o   (locked[1]),
      .tail_bits_o(unused_even_tail_bits),
      .bad_clock_o(bad_clock[1])
  );
  panelsim_lvds_demapper u_odd_demapper (
      .clk_i,
      .cfg_mapping_i,
      .pairs_i (odd),
      .pair4_i (odd_upper),
      .pixels_o(odd_pixels_o)
  );
  panelsim_lvds_demapper u_even_demapper (
      .clk_i,
      .cfg_mapping_i,
      .pairs_i (even),
      .pair4_i (even_upper),
      .pixels_o(even_pixels_o)
  );

  for (genvar i = 0; i < panelsim_pkg::Slots; i++) begin : g_slot
    assign de[i] = odd[32*i+DeBit];
    assign vs[i] = odd[32*i+VsBit];
    assign hs[i] = odd[32*i+HsBit];
    assign even_de[i] = even[32*i+DeBit];
  end

  assign stat_even_de_o = even_de_high_q && even_de_low_q;

  always_ff @(posedge clk_i) begin
    de_o <= locked[0] ? de : '0;
    hs_o <= hs;
    vs_o <= vs;
    stat_locked_o <= locked;
    err_clock_o <= bad_clock;
    err_even_de_o <= 1'b0;
    if (locked == 2'b11) begin
      if (stat_even_de_o) begin
        err_even_de_o <= even_de != de;
      end else begin
        if (even_de != '0) even_de_high_q <= 1'b1;
        if (even_de != '1) even_de_low_q <= 1'b1;
      end
    end else begin
      {even_de_high_q, even_de_low_q} <= '0;
    end
  end

  panelsim_raster_monitor u_monitor (
      .clk_i,
      .rst_ni,
      .cfg_flagged_i(1'b0),
      .valid_i      (locked[0]),
      .de_i         (de),
      .blank_flag_i (1'b0),
      .stop_i       (1'b0),
      .de_fall_o    (de_fall),
      .line_start_o (line_start),
      .position_o   (position),
      .started_o,
      .line_valid_o,
      .line_first_o,
      .line_last_o,
      .line_cut_o,
      .line_broken_o,
      .line_active_o,
      .line_total_o,
      .frame_lines_o,
      .frame_total_o
  );
  panelsim_sync_timer u_hs_timer (
      .clk_i,
      .rst_ni,
      .level_i       (hs),
      .de_i          (de),
      .de_fall_i     (de_fall),
      .line_start_i  (line_start),
      .position_i    (position),
      .idle_o        (hs_idle_o),
      .edges_o       (hs_edges_o),
      .lead_o        (hs_lead_o),
      .trail_o       (hs_trail_o),
      .under_de_o    (hs_under_de_o),
      .narrowest_o   (hs_narrowest_o),
      .widest_o      (hs_widest_o),
      .shortest_gap_o(hs_shortest_gap_o),
      .longest_gap_o (hs_longest_gap_o)
  );
  panelsim_sync_timer u_vs_timer (
      .clk_i,
      .rst_ni,
      .level_i       (vs),
      .de_i          (de),
      .de_fall_i     (de_fall),
      .line_start_i  (line_start),
      .position_i    (position),
      .idle_o        (vs_idle_o),
      .edges_o       (vs_edges_o),
      .lead_o        (vs_lead_o),
      .trail_o       (vs_trail_o),
      .under_de_o    (vs_under_de_o),
      .narrowest_o   (unused_narrowest),
      .widest_o      (unused_widest),
      .shortest_gap_o(unused_shortest_gap),
      .longest_gap_o (unused_longest_gap)
  );

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("DE needs lock", stat_locked_o[0] || de_o == '0)
  `PANELSIM_ASSERT("a line starts with DE", (started_o & ~de_o) == '0)
`endif
endmodule

`default_nettype wire
