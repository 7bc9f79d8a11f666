// The second half of the eDP core: descrambled symbols in, and out come pixels, the main stream
// attributes, packets and the raster's figures.
//
// The raster monitor sees DE from BE to BS, so its figures count symbols.
`default_nettype none

// Release 5.050 of Verilator takes a task for a second process, though only one block calls it.
/* verilator lint_off MULTIDRIVEN */
module panelsim_edp_stream #(
    parameter int Lanes = 4
) (
    input  wire logic       clk_i,
    input  wire logic       rst_ni,
    input  wire logic       cfg_crc_i,
    input  wire logic [2:0] cfg_depth_i,  // until an MSA says otherwise

    input  wire logic [Lanes-1:0]    enable_i,
    input  wire logic [64*Lanes-1:0] symbols_i,
    input  wire logic [3:0]          valid_i,
    input  wire logic                synced_i,  // the last slot is valid

    output logic [1:0]          pixel_count_o,  // from each lane
    output logic [64*Lanes-1:0] pixels_o,       // two from each lane, the first lowest
    output logic [2:0]          depth_o,

    // The descrambled stream, a clock before its pixels.
    output logic [64*Lanes-1:0] symbols_o,
    output logic [3:0]          de_o,
    output logic [3:0]          pixel_slots_o,
    output logic [3:0]          msa_slots_o,

    output logic        event_o,  // one of the strobes or errors below is set
    output logic [47:0] stat_crc_o,
    output logic [3:0]  stat_crc_count_o,
    output logic        err_lanes_o,
    output logic        err_order_o,
    output logic        err_vbid_o,
    output logic        err_msa_o,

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
  logic [3:0] packet_slots, unused_de_fall, unused_line_start;
  logic [31:0] unused_position;
  logic [19:0] bytes;
  logic [2:0] vsc_depth_q;
  logic has_vsc_depth_q, line_begin, msa_end, blanking, no_video;

  panelsim_edp_framer #(
      .Lanes(Lanes)
  ) u_framer (
      .clk_i,
      .rst_ni,
      .enable_i,
      .valid_i,
      .symbols_i,
      .symbols_o,
      .de_o,
      .pixel_slots_o,
      .line_begin_o(line_begin),
      .msa_slots_o,
      .msa_end_o   (msa_end),
      .packet_slots_o(packet_slots),
      .vbid_valid_o,
      .vbid_o,
      .blanking_o  (blanking),
      .no_video_o  (no_video),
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
      .enable_i,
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
      .enable_i,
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
      .rst_ni,
      .enable_i   (cfg_crc_i),
      .lanes_i    (enable_i),
      .width_i    (msa_h_o[31:16]),
      .count_i    (pixel_count_o),
      .pixels_i   (pixels_o),
      .line_end_i (vbid_valid_o),
      .frame_end_i(blanking),
      .crc_o      (stat_crc_o),
      .count_o    (stat_crc_count_o)
  );
  panelsim_raster_monitor u_monitor (
      .clk_i,
      .rst_ni,
      .cfg_flagged_i(1'b1),
      .valid_i      (synced_i),
      .de_i         (de_o),
      .blank_flag_i (blanking),
      .stop_i       (no_video),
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

  assign event_o = started_o != '0 || line_valid_o || vbid_valid_o || msa_valid_o || packet_o ||
      packet_valid_o || err_lanes_o || err_order_o || err_msa_o;

  // A sound VSC of revision 5 or later has the depth in DB17, for an MSA that sets MISC1 bit 6.
  task automatic take_vsc_depth;
    if (!err_packet_header_o && !err_packet_payload_o && packet_header_o[15:8] == 8'h07 &&
        packet_header_o[20:16] >= 5'd5 && packet_header_o[28:24] >= 5'h13 &&
        packet_length_o == {6'b0, panelsim_pkg::share(6'd48, 4'(enable_i))}) begin
      vsc_depth_q <= packet_payload_o[8*17+:3];
      has_vsc_depth_q <= 1'b1;
      if (msa_misc_o[6]) depth_o <= packet_payload_o[8*17+:3];
    end
  endtask

  always_ff @(posedge clk_i) begin : follow_depth
    if (event_o) begin
      // The top bits of MISC0. An idle source may send an MSA of no width, which says nothing.
      if (msa_valid_o && msa_h_o[31:16] != '0)
        depth_o <= msa_misc_o[6] && has_vsc_depth_q ? vsc_depth_q : msa_misc_o[15:13];
      if (packet_valid_o) take_vsc_depth();
    end
    if (!rst_ni) begin
      depth_o <= cfg_depth_i;
      has_vsc_depth_q <= 1'b0;
    end
  end

  // A line is reported as the next begins, by when the counter has moved on.
  always_ff @(posedge clk_i) begin : keep_line_bytes
    if (vbid_valid_o) line_bytes_o <= bytes;
    if (!rst_ni) line_bytes_o <= '0;
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("a bad VB-ID is an event", !err_vbid_o || event_o)
`endif
endmodule
/* verilator lint_on MULTIDRIVEN */

`default_nettype wire
