// All of an eDP panel that is not its main link: AUX, the DPCD, HPD and the screen, at 16 MHz.
//
// While aux_busy_o is low and AUX is still, only the clocks with tick_i matter, and none at all
// while timing_o is low as well. A simulation can leave the others out.
`default_nettype none

module panelsim_edp_control (
    input  wire logic         clk_i,
    input  wire logic         rst_ni,  // low without power
    input  wire logic         tick_i,  // once a microsecond
    input  wire logic [255:0] cfg_capabilities_i,
    input  wire logic         cfg_tps4_i,
    input  wire logic         cfg_wakes_untrained_i,
    input  wire logic [1:0]   cfg_needed_swing_i,
    input  wire logic [5:0]   cfg_defers_i,
    input  wire logic         cfg_has_edid_i,
    input  wire logic         cfg_silent_i,
    input  wire logic [23:0]  cfg_hpd_us_i,
    input  wire logic [23:0]  cfg_glitch_us_i,
    input  wire logic [23:0]  cfg_black_us_i,
    input  wire logic [23:0]  cfg_picture_us_i,
    input  wire logic [23:0]  cfg_blank_us_i,

    input  wire logic aux_i,
    output logic      aux_o,
    output logic      aux_driving_o,
    output logic      hpd_o,
    input  wire logic self_test_i,

    output logic [9:0]      edid_address_o,
    input  wire logic [7:0] edid_data_i,

    // The memory of the registers that only hold a value. It is read within the clock.
    output logic [19:0]     register_o,
    output logic            register_write_o,
    output logic [7:0]      register_data_o,
    input  wire logic [7:0] register_data_i,

    // From a frame store.
    input  wire logic self_refresh_i,
    input  wire logic irq_i,  // pulses HPD

    // From the main link.
    input  wire logic        rate_locked_i,
    input  wire logic [3:0]  locked_i,
    input  wire logic [11:0] patterns_i,
    input  wire logic        aligned_i,
    input  wire logic        video_i,
    input  wire logic        idle_i,
    input  wire logic [63:0] code_errors_i,
    input  wire logic [63:0] disparity_errors_i,
    input  wire logic [47:0] crc_i,
    input  wire logic [3:0]  crc_count_i,

    // As the source has set them.
    output logic [7:0] rate_code_o,
    output logic [2:0] rate_index_o,
    output logic [4:0] lanes_o,
    output logic       enhanced_o,
    output logic [2:0] pattern_o,
    output logic [1:0] scrambling_o,
    output logic       assr_o,
    output logic       crc_enable_o,
    output logic       asleep_o,

    output logic       ready_o,
    output logic       trained_o,
    output logic [1:0] screen_o,
    output logic       aux_busy_o,
    output logic       timing_o,

    // The traffic, for a log.
    output logic       request_valid_o,
    output logic [7:0] request_byte_o,
    output logic       request_done_o,
    output logic       malformed_o,
    output logic [4:0] reply_index_o,
    output logic [7:0] reply_byte_o
);
  logic [19:0] address;
  logic [7:0] read_data;
  logic [4:0] reply_length;
  logic line_error, receiving, listening, read, writable, send, link_lost, self_test;

  assign aux_busy_o = receiving || !listening || request_done_o || line_error || link_lost;

  panelsim_aux_receiver u_receiver (
      .clk_i,
      .rst_ni,
      .enable_i    (ready_o && listening),
      .aux_i,
      .byte_valid_o(request_valid_o),
      .byte_o      (request_byte_o),
      .done_o      (request_done_o),
      .error_o     (line_error),
      .busy_o      (receiving)
  );
  panelsim_aux_responder u_responder (
      .clk_i,
      .rst_ni,
      .cfg_defers_i,
      .cfg_has_edid_i,
      .cfg_silent_i,
      .byte_valid_i  (request_valid_o),
      .byte_i        (request_byte_o),
      .done_i        (request_done_o),
      .error_i       (line_error),
      .listening_o   (listening),
      .malformed_o,
      .address_o     (address),
      .read_o        (read),
      .write_o       (register_write_o),
      .write_data_o  (register_data_o),
      .read_data_i   (read_data),
      .writable_i    (writable),
      .edid_address_o,
      .edid_data_i,
      .send_o        (send),
      .reply_length_o(reply_length),
      .reply_byte_o,
      .reply_index_i (reply_index_o),
      .sending_i     (aux_driving_o)
  );
  panelsim_aux_transmitter u_transmitter (
      .clk_i,
      .rst_ni,
      .start_i  (send),
      .length_i (reply_length),
      .byte_i   (reply_byte_o),
      .index_o  (reply_index_o),
      .aux_o,
      .driving_o(aux_driving_o)
  );
  panelsim_dpcd u_dpcd (
      .clk_i,
      .rst_ni,
      .cfg_capabilities_i,
      .cfg_tps4_i,
      .cfg_wakes_untrained_i,
      .cfg_needed_swing_i,
      .address_i   (address),
      .read_i      (read),
      .write_i     (register_write_o),
      .write_data_i(register_data_o),
      .read_data_o (read_data),
      .writable_o  (writable),
      .register_o,
      .memory_data_i(register_data_i),
      .self_refresh_i,
      .rate_locked_i,
      .locked_i,
      .patterns_i,
      .aligned_i,
      .video_i,
      .code_errors_i,
      .disparity_errors_i,
      .crc_i,
      .crc_count_i,
      .rate_code_o,
      .rate_index_o,
      .lanes_o,
      .enhanced_o,
      .pattern_o,
      .scrambling_o,
      .assr_o,
      .self_test_o (self_test),
      .crc_enable_o,
      .asleep_o,
      .trained_o,
      .link_lost_o (link_lost)
  );
  panelsim_edp_presence u_presence (
      .clk_i,
      .rst_ni,
      .tick_i,
      .cfg_hpd_us_i,
      .cfg_glitch_us_i,
      .cfg_black_us_i,
      .cfg_picture_us_i,
      .cfg_blank_us_i,
      .irq_i      (link_lost || irq_i),
      .self_refresh_i,
      .video_i,
      .idle_i,
      .asleep_i   (asleep_o),
      .self_test_i(self_test_i || self_test),
      .ready_o,
      .hpd_o,
      .screen_o,
      .timing_o
  );

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("it never listens to its own reply", !(listening && aux_driving_o))
`endif
endmodule

`default_nettype wire
