// The eDP main-link receiver behind its deserializer: forty unaligned bits a lane and clock.
//
// The raster monitor sees DE from BE to BS, so its figures count symbols. Reset must last
// ResetClocks. It leaves the deskew rings as they were, and DrainClocks of silence clear those.
`default_nettype none

// Release 5.050 of Verilator takes a task for a second process, though only one block calls it.
/* verilator lint_off MULTIDRIVEN */
module panelsim_edp_core #(
    parameter int Lanes = 4  // the most that cfg_lanes_i may ask for
) (
    input  wire logic       clk_i,
    input  wire logic       rst_ni,
    input  wire logic [2:0] cfg_lanes_i,  // changes only in reset
    input  wire logic       cfg_assr_i,
    input  wire logic [1:0] cfg_scrambling_i,
    input  wire logic       cfg_aligned_i,
    input  wire logic       cfg_crc_i,
    input  wire logic [2:0] cfg_depth_i,  // until an MSA says otherwise

    /* verilator lint_off UNUSEDSIGNAL */
    input  wire logic [64*Lanes-1:0] words_i,  // the low 40 bits of each
    /* verilator lint_on UNUSEDSIGNAL */

    output logic [1:0]          pixel_count_o,  // from each lane
    output logic [64*Lanes-1:0] pixels_o,       // two from each lane, the first lowest
    output logic [2:0]          depth_o,

    // The descrambled stream, a clock before its pixels.
    output logic [64*Lanes-1:0] symbols_o,
    output logic [3:0]          de_o,
    output logic [3:0]          pixel_slots_o,
    output logic [3:0]          msa_slots_o,

    output logic                event_o,  // one of the strobes, errors or states below has changed
    output logic [Lanes-1:0]    stat_locked_o,
    output logic [Lanes-1:0]    stat_training_o,
    output logic [3*Lanes-1:0]  stat_patterns_o,
    output logic [4*Lanes-1:0]  stat_delays_o,
    output logic [3:0]          stat_offset_o,
    output logic                stat_aligned_o,
    output logic                stat_synced_o,
    output logic                stat_unscrambled_o,  // as the stream began
    output logic [16*Lanes-1:0] stat_code_errors_o,
    output logic [16*Lanes-1:0] stat_disparity_errors_o,
    output logic [47:0]         stat_crc_o,
    output logic [3:0]          stat_crc_count_o,
    output logic [3*Lanes-1:0]  err_codes_o,
    output logic [3*Lanes-1:0]  err_disparities_o,
    output logic                err_lanes_o,
    output logic                err_order_o,
    output logic                err_vbid_o,
    output logic                err_msa_o,

    output logic       vbid_valid_o,
    output logic [7:0] vbid_o,
    output logic [7:0] vbid_mvid_o,
    output logic       vbid_reset_o,
    output logic       enhanced_o,
    output logic       packet_o,

    output logic        msa_valid_o,
    output logic [23:0] msa_mvid_o,
    output logic [23:0] msa_nvid_o,
    output logic [63:0] msa_h_o,
    output logic [63:0] msa_v_o,
    output logic [15:0] msa_misc_o,

    output logic [3:0]  started_o,
    output logic        line_valid_o,
    output logic        line_first_o,
    output logic        line_last_o,
    output logic        line_cut_o,
    output logic        line_broken_o,
    output logic [31:0] line_active_o,
    output logic [31:0] line_total_o,
    output logic [19:0] line_bytes_o,
    output logic [15:0] line_tu_min_o,
    output logic [15:0] line_tu_max_o,
    output logic [31:0] frame_lines_o,
    output logic [31:0] frame_total_o,

    // These hold from one VB-ID, or one MSA, to the next.
    output logic [31:0] vbid_time_o,  // by a count of symbols that wraps
    output logic        err_vbid_mvid_o,  // the copies of Mvid differ
    output logic        err_msa_mvid_o,

    // A secondary-data packet has ended.
    output logic         packet_valid_o,
    output logic [31:0]  packet_header_o,
    output logic [255:0] packet_payload_o,
    output logic [11:0]  packet_length_o,
    output logic         err_packet_header_o,
    output logic         err_packet_payload_o
);
  // Noise holds commas and SR too, and so do symbols that were decoded before a lock. Doubt ebbs by
  // one with each clean clock, so the link is up only once those have left the deskew.
  localparam logic [4:0] DoubtLimit = 5'd8;
  localparam logic [4:0] MostDoubt = DoubtLimit + 5'(panelsim_pkg::EdpDeskewLatency) + 5'd5;

  logic [4:0] doubt_q;
  logic bypass_q;
  logic [Lanes-1:0] enable_q, busy;
  wire logic locked[Lanes], training[Lanes], no_stream[Lanes], unscrambled[Lanes];
  wire logic [2:0] patterns[Lanes];
  wire logic [2:0] bad_codes[Lanes], bad_disparities[Lanes];
  logic [64*Lanes-1:0] decoded, deskewed, descrambled;
  /* verilator lint_off UNUSEDSIGNAL */
  logic [4*Lanes-1:0] offsets;
  /* verilator lint_on UNUSEDSIGNAL */
  logic [3:0] valid, packet_slots, unused_de_fall, unused_line_start;
  logic [31:0] unused_position;
  logic [19:0] bytes;
  logic [2:0] vsc_depth_q;
  logic has_vsc_depth_q;
  logic line_begin, msa_end, link_up_q, crc_enabled_q, changed_q, aligned_q, synced_q;

  assign stat_offset_o = offsets[3:0];

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    panelsim_edp_lane u_lane (
        .clk_i,
        .rst_ni,
        .enable_i         (enable_q[lane]),
        .cfg_aligned_i,
        .synced_i         (stat_synced_o),
        .word_i           (words_i[64*lane+:40]),
        .symbols_o        (decoded[64*lane+:64]),
        .offset_o         (offsets[4*lane+:4]),
        .locked_o         (locked[lane]),
        .pattern_o        (patterns[lane]),
        .training_o       (training[lane]),
        .no_stream_o      (no_stream[lane]),
        .unscrambled_o    (unscrambled[lane]),
        .bad_codes_o      (bad_codes[lane]),
        .bad_disparities_o(bad_disparities[lane]),
        .busy_o           (busy[lane])
    );
  end

  panelsim_edp_deskew #(
      .Lanes(Lanes)
  ) u_deskew (
      .clk_i,
      .rst_ni,
      .enable_i (enable_q),
      .symbols_i(decoded),
      .symbols_o(deskewed),
      .delays_o (stat_delays_o),
      .aligned_o(stat_aligned_o)
  );
  panelsim_edp_descrambler #(
      .Lanes(Lanes)
  ) u_descrambler (
      .clk_i,
      .rst_ni,
      .cfg_assr_i,
      .bypass_i (bypass_q),
      .link_up_i(link_up_q),
      .symbols_i(deskewed),
      .symbols_o(descrambled),
      .valid_o  (valid),
      .synced_o (stat_synced_o)
  );
  panelsim_edp_framer #(
      .Lanes(Lanes)
  ) u_framer (
      .clk_i,
      .rst_ni,
      .enable_i    (enable_q),
      .valid_i     (valid),
      .symbols_i   (descrambled),
      .symbols_o,
      .de_o,
      .pixel_slots_o,
      .line_begin_o(line_begin),
      .msa_slots_o,
      .msa_end_o   (msa_end),
      .packet_slots_o(packet_slots),
      .vbid_valid_o,
      .vbid_o,
      .mvid_o      (vbid_mvid_o),
      .vbid_time_o,
      .vbid_reset_o,
      .enhanced_o,
      .packet_o,
      .tu_min_o    (line_tu_min_o),
      .tu_max_o    (line_tu_max_o),
      .err_lanes_o,
      .err_order_o,
      .err_vbid_o,
      .err_mvid_o  (err_vbid_mvid_o),
      .err_msa_o
  );
  panelsim_edp_msa #(
      .Lanes(Lanes)
  ) u_msa (
      .clk_i,
      .rst_ni,
      .enable_i (enable_q),
      .symbols_i(symbols_o),
      .slots_i  (msa_slots_o),
      .end_i    (msa_end),
      .valid_o  (msa_valid_o),
      .mvid_o   (msa_mvid_o),
      .err_mvid_o(err_msa_mvid_o),
      .nvid_o   (msa_nvid_o),
      .h_o      (msa_h_o),
      .v_o      (msa_v_o),
      .misc_o   (msa_misc_o)
  );
  panelsim_edp_packet #(
      .Lanes(Lanes)
  ) u_packet (
      .clk_i,
      .rst_ni,
      .enable_i     (enable_q),
      .symbols_i    (symbols_o),
      .slots_i      (packet_slots),
      .valid_o      (packet_valid_o),
      .header_o     (packet_header_o),
      .payload_o    (packet_payload_o),
      .length_o     (packet_length_o),
      .err_header_o (err_packet_header_o),
      .err_payload_o(err_packet_payload_o)
  );
  panelsim_edp_unpacker #(
      .Lanes(Lanes)
  ) u_unpacker (
      .clk_i,
      .rst_ni,
      .depth_i     (depth_o),
      .line_begin_i(line_begin),
      .slots_i     (pixel_slots_o),
      .symbols_i   (symbols_o),
      .count_o     (pixel_count_o),
      .pixels_o,
      .line_bytes_o(bytes)
  );
  panelsim_edp_crc #(
      .Lanes(Lanes)
  ) u_crc (
      .clk_i,
      .enable_i   (crc_enabled_q),
      .lanes_i    (enable_q),
      .width_i    (msa_h_o[31:16]),
      .count_i    (pixel_count_o),
      .pixels_i   (pixels_o),
      .line_end_i (vbid_valid_o),
      .frame_end_i(vbid_valid_o && vbid_o[panelsim_pkg::VerticalBlankFlag]),
      .crc_o      (stat_crc_o),
      .count_o    (stat_crc_count_o)
  );
  panelsim_raster_monitor u_monitor (
      .clk_i,
      .rst_ni,
      .cfg_flagged_i(1'b1),
      .valid_i      (stat_synced_o && !(vbid_valid_o && vbid_o[panelsim_pkg::NoVideoFlag])),
      .de_i         (de_o),
      .blank_flag_i (vbid_valid_o && vbid_o[panelsim_pkg::VerticalBlankFlag]),
      .de_fall_o    (unused_de_fall),
      .line_start_o (unused_line_start),
      .position_o   (unused_position),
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

  assign event_o = changed_q || started_o != '0 || line_valid_o || vbid_valid_o || msa_valid_o ||
      packet_o || packet_valid_o || err_lanes_o || err_order_o || err_msa_o;

  // Brings each lane's state to the outputs, and notes whether it is news.
  task automatic publish_lanes;
    for (int lane = 0; lane < Lanes; lane++) begin
      if ((bad_codes[lane] | bad_disparities[lane]) != '0 ||
          locked[lane] != stat_locked_o[lane] || training[lane] != stat_training_o[lane] ||
          patterns[lane] != stat_patterns_o[3*lane+:3])
        changed_q <= 1'b1;
      stat_locked_o[lane] <= locked[lane];
      stat_training_o[lane] <= training[lane];
      stat_patterns_o[3*lane+:3] <= patterns[lane];
      err_codes_o[3*lane+:3] <= bad_codes[lane];
      err_disparities_o[3*lane+:3] <= bad_disparities[lane];
    end
  endtask

  // The counters wrap, and the DPCD takes their differences.
  task automatic count_errors;
    logic [16*Lanes-1:0] codes, disparities;
    codes = stat_code_errors_o;
    disparities = stat_disparity_errors_o;
    for (int lane = 0; lane < Lanes; lane++) begin
      stat_code_errors_o[16*lane+:16] <= codes[16*lane+:16] + 16'(bad_codes[lane]);
      stat_disparity_errors_o[16*lane+:16] <=
          disparities[16*lane+:16] + 16'(bad_disparities[lane]);
    end
  endtask

  // The link is up while every lane in use is locked and none carries TPS1 or TPS4.
  task automatic follow_link;
    link_up_q <= doubt_q <= DoubtLimit;
    if (stat_synced_o) doubt_q <= '0;
    else if ((bad_codes[0] | bad_disparities[0]) == '0) doubt_q <= doubt_q - 5'(doubt_q != '0);
    else if (doubt_q < MostDoubt) doubt_q <= doubt_q + 5'd2;
    for (int lane = 0; lane < Lanes; lane++) begin
      if (enable_q[lane] && (!locked[lane] || no_stream[lane])) link_up_q <= 1'b0;
      if (enable_q[lane] && !locked[lane]) doubt_q <= MostDoubt;
    end
    stat_unscrambled_o <= unscrambled[0];
    enable_q <= Lanes'(~(5'h1f << cfg_lanes_i));
    if ({stat_aligned_o, stat_synced_o} != {aligned_q, synced_q}) changed_q <= 1'b1;
    {aligned_q, synced_q} <= {stat_aligned_o, stat_synced_o};
  endtask

  // A sound VSC of revision 5 or later has the depth in DB17, for an MSA that sets MISC1 bit 6.
  task automatic take_vsc_depth;
    if (!err_packet_header_o && !err_packet_payload_o && packet_header_o[15:8] == 8'h07 &&
        packet_header_o[20:16] >= 5'd5 && packet_header_o[28:24] >= 5'h13 &&
        packet_length_o == (cfg_lanes_i[2] ? 12'd12 : cfg_lanes_i[1] ? 12'd24 : 12'd48)) begin
      vsc_depth_q <= packet_payload_o[8*17+:3];
      has_vsc_depth_q <= 1'b1;
      if (msa_misc_o[6]) depth_o <= packet_payload_o[8*17+:3];
    end
  endtask

  always_ff @(posedge clk_i) begin : status
    changed_q <= 1'b0;
    // No lane is busy in clean video, and all are busy in reset.
    if (busy != '0) begin
      follow_link();
      publish_lanes();
      count_errors();
    end
    crc_enabled_q <= cfg_crc_i;
    if ({cfg_scrambling_i, bypass_q} != {panelsim_pkg::Scrambled, 1'b0})
      bypass_q <= cfg_scrambling_i == panelsim_pkg::ScrambledOrNot ?
          stat_unscrambled_o : cfg_scrambling_i == panelsim_pkg::Unscrambled;
    // The top bits of MISC0. An idle source may send an MSA of no width, which says nothing.
    if (msa_valid_o && msa_h_o[31:16] != '0)
      depth_o <= msa_misc_o[6] && has_vsc_depth_q ? vsc_depth_q : msa_misc_o[15:13];
    if (packet_valid_o) take_vsc_depth();

    // A line is reported as the next begins, by when the counter has moved on.
    if (vbid_valid_o) line_bytes_o <= bytes;
    if (!rst_ni) begin
      depth_o <= cfg_depth_i;
      bypass_q <= 1'b0;
      {link_up_q, doubt_q, crc_enabled_q, changed_q, has_vsc_depth_q} <= '0;
      {stat_code_errors_o, stat_disparity_errors_o} <= '0;
      line_bytes_o <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  localparam int SkewClocks = 4;  // the most that the deskew adds
  localparam int UnlockClocks = 9;  // of errors, which end an aligner's lock
  localparam int ToFramed = panelsim_pkg::EdpDeskewLatency + panelsim_pkg::EdpStreamLatency;
  logic [ToFramed-1:0] controls_q;
  logic [panelsim_pkg::EdpStreamLatency:0] undelayed_q;
  always_ff @(posedge clk_i) begin
    controls_q  <= {controls_q[ToFramed-2:0], decoded[panelsim_pkg::SymbolControl]};
    undelayed_q <= {undelayed_q[panelsim_pkg::EdpStreamLatency-1:0], stat_delays_o[3:0] == '0};
  end
  `PANELSIM_ASSERT("the stated latency is the real one",
      !stat_synced_o || !undelayed_q[panelsim_pkg::EdpStreamLatency] ||
      symbols_o[panelsim_pkg::SymbolControl] == controls_q[ToFramed-1])
  `PANELSIM_ASSERT("draining outlasts the pipeline and the lock",
      panelsim_pkg::DrainClocks >= panelsim_pkg::EdpLatency + SkewClocks + UnlockClocks)
  `PANELSIM_ASSERT("only lanes in use have errors",
      (err_codes_o | err_disparities_o) >> 3 * cfg_lanes_i == '0)
`endif
endmodule
/* verilator lint_on MULTIDRIVEN */

`default_nettype wire
