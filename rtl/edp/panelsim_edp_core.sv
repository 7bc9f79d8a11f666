// The eDP main-link receiver behind its deserializer: forty unaligned bits a lane and clock.
//
// It joins two halves, which describe the ports. Nothing goes back from the stream to the link, so
// a simulator can run them side by side. Reset must last ResetClocks. It leaves the deskew rings as
// they were, and DrainClocks of silence clear those.
`default_nettype none

module panelsim_edp_core #(
    parameter int Lanes = 4
) (
    input  wire logic       clk_i,
    input  wire logic       rst_ni,
    input  wire logic [2:0] cfg_lanes_i,
    input  wire logic       cfg_assr_i,
    input  wire logic [1:0] cfg_scrambling_i,
    input  wire logic       cfg_aligned_i,
    input  wire logic       cfg_crc_i,
    input  wire logic [2:0] cfg_depth_i,

    input  wire logic [64*Lanes-1:0] words_i,

    output logic [1:0]          pixel_count_o,
    output logic [64*Lanes-1:0] pixels_o,
    output logic [2:0]          depth_o,

    output logic [64*Lanes-1:0] symbols_o,
    output logic [3:0]          de_o,
    output logic [3:0]          pixel_slots_o,
    output logic [3:0]          msa_slots_o,

    output logic                event_o,
    output logic [Lanes-1:0]    stat_locked_o,
    output logic [Lanes-1:0]    stat_training_o,
    output logic [3*Lanes-1:0]  stat_patterns_o,
    output logic [4*Lanes-1:0]  stat_delays_o,
    output logic [3:0]          stat_offset_o,
    output logic                stat_aligned_o,
    output logic                stat_synced_o,
    output logic                stat_unscrambled_o,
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

    output logic [31:0] vbid_time_o,
    output logic        err_vbid_mvid_o,
    output logic        err_msa_mvid_o,

    output logic         packet_valid_o,
    output logic [31:0]  packet_header_o,
    output logic [255:0] packet_payload_o,
    output logic [11:0]  packet_length_o,
    output logic         err_packet_header_o,
    output logic         err_packet_payload_o
);
  logic [Lanes-1:0] enable;
  logic [64*Lanes-1:0] descrambled;
  logic [3:0] valid;
  logic link_event, stream_event, unused_busy;

  panelsim_edp_link #(
      .Lanes(Lanes)
  ) u_link (
      .enable_o (enable),
      .symbols_o(descrambled),
      .valid_o  (valid),
      .busy_o   (unused_busy),
      .event_o  (link_event),
      .*
  );
  panelsim_edp_stream #(
      .Lanes(Lanes)
  ) u_stream (
      .enable_i (enable),
      .symbols_i(descrambled),
      .valid_i  (valid),
      .synced_i (stat_synced_o),
      .event_o  (stream_event),
      .*
  );

  assign event_o = link_event || stream_event;

`ifdef PANELSIM_ASSERTIONS
  localparam int SkewClocks = 4;  // the most that the deskew adds
  localparam int UnlockClocks = 9;  // of errors, which end an aligner's lock
  `PANELSIM_ASSERT("draining outlasts the pipeline and the lock",
      panelsim_pkg::DrainClocks >= panelsim_pkg::EdpLatency + SkewClocks + UnlockClocks)
`endif
endmodule

`default_nettype wire
