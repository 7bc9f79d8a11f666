// A whole eDP receiver: serial lanes in, pixels out, and AUX and HPD.
//
// Clock recovery and the EDID memory are outside. Until the source sets a lane count, the link is
// taken to use all that the capabilities offer: every lane, and the alternate scrambler seed.
`default_nettype none

module panelsim_edp_receiver #(
    parameter logic [23:0] HpdDelayUs = 24'd20000,      // from reset
    parameter logic [23:0] BlackDelayUs = 24'd10000,    // from reset
    parameter logic [23:0] PictureDelayUs = 24'd10000,  // from the start of video
    parameter logic [23:0] BlankDelayUs = 24'd20000     // from a link that fails
) (
    input  wire logic         rst_ni,              // asynchronous
    input  wire logic [255:0] cfg_capabilities_i,  // DPCD 000 to 01F; they change only in reset

    // Control, at 16 MHz.
    input  wire logic       clk_i,
    input  wire logic       aux_i,          // low while the pair is undriven
    output logic            aux_o,
    output logic            aux_driving_o,
    output logic            hpd_o,
    input  wire logic       self_test_i,
    output logic [9:0]      edid_address_o,
    input  wire logic [7:0] edid_data_i,
    output logic [7:0]      rate_code_o,    // for the clock recovery: DPCD 100
    output logic [2:0]      rate_index_o,   // and 115
    input  wire logic       rate_locked_i,  // it follows the lanes at that rate
    output logic            stat_trained_o,
    output logic [1:0]      stat_screen_o,  // dark, black, the picture, self-test

    // The main link, on the recovered clock.
    input  wire logic       bit_clk_i,
    input  wire logic [3:0] lanes_i,

    // Video, four symbols at a time.
    output logic         video_clk_o,
    output logic [7:0]   pixel_valid_o,
    output logic [255:0] pixels_o,   // lanes 0 to 3, twice; zero where not valid
    output logic [63:0]  msa_h_o,    // total, start, active, {polarity, sync width}
    output logic [63:0]  msa_v_o,
    output logic         line_valid_o,
    output logic         line_first_o,
    output logic         line_last_o,
    output logic [31:0]  line_active_o,
    output logic [31:0]  line_total_o,
    output logic         stat_locked_o,
    output logic         err_link_o  // a bad code group, or bad framing
);
  localparam int MostLanesBit = 8 * 'h002;
  localparam int HasTps4Bit = 8 * 'h003 + 7;
  localparam int HasEdidBit = 8 * 'h008 + 1;
  localparam int HasAssrBit = 8 * 'h00d;
  // Clocks from a restart: the core is reset, and then fed silence, which clears its deskew rings.
  localparam logic [4:0] ResetClocks = 5'(panelsim_pkg::ResetClocks);
  localparam logic [4:0] SilentClocks = 5'(panelsim_pkg::DrainClocks - 1);

  logic word_clk, control_rst_n, bit_rst_n, video_rst_n;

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

  // What crosses between the control and video clocks, as each side sees it.
  typedef struct packed {
    logic [2:0] lanes;
    logic       assr;
    logic [1:0] scrambling;
    logic       crc_enable;
  } setup_t;
  typedef struct packed {
    logic [3:0]  locked;
    logic [11:0] patterns;
    logic        aligned;
    logic        video;
    logic        idle;
    logic [63:0] code_errors;
    logic [63:0] disparity_errors;
    logic [47:0] crc;
    logic [3:0]  crc_count;
  } status_t;
  localparam int SetupBits = 7;  // Icarus 11 gets $bits of a struct wrong
  localparam int StatusBits = 199;

  setup_t control_setup, video_setup;
  status_t control_status, video_status;
  logic running;

  panelsim_crossing #(
      .Width(SetupBits)
  ) u_setup (
      .rst_ni,
      .from_clk_i(clk_i),
      .value_i   (control_setup),
      .to_clk_i  (video_clk_o),
      .value_o   (video_setup)
  );
  panelsim_crossing #(
      .Width(StatusBits)
  ) u_status (
      .rst_ni,
      .from_clk_i(video_clk_o),
      .value_i   (running ? video_status : '0),
      .to_clk_i  (clk_i),
      .value_o   (control_status)
  );

  logic [4:0] lanes_set;
  logic [3:0] divider_q;
  logic [19:0] register_address;
  logic [7:0] written, stored;
  logic aux, self_test, rate_locked, assr_set, register_write;

  always_ff @(posedge clk_i) divider_q <= control_rst_n ? divider_q + 4'd1 : '0;

  assign control_setup.lanes =
      3'(lanes_set != '0 ? lanes_set : cfg_capabilities_i[MostLanesBit+:5]);
  assign control_setup.assr = lanes_set != '0 ? assr_set : cfg_capabilities_i[HasAssrBit];

  panelsim_synchronizer #(
      .Width(3)
  ) u_pins (
      .clk_i,
      .rst_ni,
      .bits_i({aux_i, self_test_i, rate_locked_i}),
      .bits_o({aux, self_test, rate_locked})
  );
  panelsim_dpcd_memory u_memory (
      .clk_i,
      .rst_ni   (control_rst_n),
      .cfg_capabilities_i,
      .address_i(register_address),
      .write_i  (register_write),
      .data_i   (written),
      .data_o   (stored)
  );
  /* verilator lint_off PINMISSING */
  panelsim_edp_control u_control (
      .clk_i,
      .rst_ni            (control_rst_n),
      .tick_i            (divider_q == '1),
      .cfg_capabilities_i,
      .cfg_tps4_i        (cfg_capabilities_i[HasTps4Bit]),
      .cfg_wakes_untrained_i(1'b0),
      .cfg_needed_swing_i(2'd0),
      .cfg_defers_i      (6'd0),
      .cfg_has_edid_i    (cfg_capabilities_i[HasEdidBit]),
      .cfg_silent_i      (1'b0),
      .cfg_hpd_us_i      (HpdDelayUs),
      .cfg_glitch_us_i   (24'd0),
      .cfg_black_us_i    (BlackDelayUs),
      .cfg_picture_us_i  (PictureDelayUs),
      .cfg_blank_us_i    (BlankDelayUs),
      .aux_i             (aux),
      .aux_o,
      .aux_driving_o,
      .hpd_o,
      .self_test_i       (self_test),
      .edid_address_o,
      .edid_data_i,
      .register_o        (register_address),
      .register_write_o  (register_write),
      .register_data_o   (written),
      .register_data_i   (stored),
      .self_refresh_i    (1'b0),
      .irq_i             (1'b0),
      .rate_locked_i     (rate_locked),
      .locked_i          (control_status.locked),
      .patterns_i        (control_status.patterns),
      .aligned_i         (control_status.aligned),
      .video_i           (control_status.video && rate_locked),
      .idle_i            (control_status.idle),
      .code_errors_i     (control_status.code_errors),
      .disparity_errors_i(control_status.disparity_errors),
      .crc_i             (control_status.crc),
      .crc_count_i       (control_status.crc_count),
      .rate_code_o,
      .rate_index_o,
      .lanes_o           (lanes_set),
      .assr_o            (assr_set),
      .scrambling_o      (control_setup.scrambling),
      .crc_enable_o      (control_setup.crc_enable),
      .trained_o         (stat_trained_o),
      .screen_o          (stat_screen_o)
  );
  /* verilator lint_on PINMISSING */

  logic [255:0] words, pixels;
  logic [63:0] msa_h, msa_v;
  logic [31:0] line_active, line_total;
  logic [15:0] sent_q, sent;  // pixels of this line
  logic [11:0] bad_codes, bad_disparities;
  logic [7:0] vbid;
  logic [4:0] age_q;
  logic [3:0] started, bad_framing;
  logic [2:0] lanes_q;
  logic [1:0] pixel_count;
  logic synced, vbid_valid, heard_q, line_valid, line_first, line_last;

  assign running = video_rst_n && age_q == SilentClocks;
  assign video_status.video = heard_q && !vbid[panelsim_pkg::NoVideoFlag];
  assign video_status.idle = heard_q && vbid[panelsim_pkg::NoVideoFlag];
  assign sent = started != '0 ? '0 : sent_q;

  always_ff @(posedge video_clk_o) begin
    lanes_q <= video_setup.lanes;
    if (!running) age_q <= age_q + 5'd1;
    if (!video_rst_n || lanes_q != video_setup.lanes) age_q <= '0;
    heard_q <= running && synced && (heard_q || vbid_valid);
    sent_q  <= running ? sent + 16'(pixel_count) * 16'(lanes_q) : '0;
  end

  panelsim_edp_deserializer u_deserializer (
      .bit_clk_i,
      .rst_ni    (bit_rst_n),
      .pins_i    (lanes_i),
      .word_clk_o(word_clk),
      .words_o   (words)
  );
  /* verilator lint_off PINMISSING */
  panelsim_edp_core u_core (
      .clk_i                  (video_clk_o),
      .rst_ni                 (age_q >= ResetClocks),
      .cfg_lanes_i            (lanes_q),
      .cfg_assr_i             (video_setup.assr),
      .cfg_scrambling_i       (video_setup.scrambling),
      .cfg_aligned_i          (1'b0),
      .cfg_crc_i              (video_setup.crc_enable),
      .cfg_depth_i            (panelsim_pkg::Depth8),
      .words_i                (running ? words : '0),
      .pixel_count_o          (pixel_count),
      .pixels_o               (pixels),
      .stat_locked_o          (video_status.locked),
      .stat_patterns_o        (video_status.patterns),
      .stat_aligned_o         (video_status.aligned),
      .stat_synced_o          (synced),
      .stat_code_errors_o     (video_status.code_errors),
      .stat_disparity_errors_o(video_status.disparity_errors),
      .stat_crc_o             (video_status.crc),
      .stat_crc_count_o       (video_status.crc_count),
      .err_codes_o            (bad_codes),
      .err_disparities_o      (bad_disparities),
      .err_lanes_o            (bad_framing[0]),
      .err_order_o            (bad_framing[1]),
      .err_vbid_o             (bad_framing[2]),
      .err_msa_o              (bad_framing[3]),
      .vbid_valid_o           (vbid_valid),
      .vbid_o                 (vbid),
      .msa_h_o                (msa_h),
      .msa_v_o                (msa_v),
      .started_o              (started),
      .line_valid_o           (line_valid),
      .line_first_o           (line_first),
      .line_last_o            (line_last),
      .line_active_o          (line_active),
      .line_total_o           (line_total)
  );
  /* verilator lint_on PINMISSING */

  // The video clock stops in reset, so the core's outputs mean nothing until that is over.
  assign video_clk_o = word_clk && bit_rst_n;
  assign stat_locked_o = running && synced;
  assign err_link_o = stat_locked_o && {bad_codes, bad_disparities, bad_framing} != '0;
  assign {msa_h_o, msa_v_o} = running ? {msa_h, msa_v} : '0;
  assign {line_valid_o, line_first_o, line_last_o, line_active_o, line_total_o} =
      running ? {line_valid, line_first, line_last, line_active, line_total} : '0;

  // Pixels past the MSA's width are padding.
  for (genvar i = 0; i < 8; i++) begin : g_pixel
    logic [16:0] x;
    assign x = 17'(sent) + 17'(i % 4) + (i < 4 ? '0 : 17'(lanes_q));
    assign pixel_valid_o[i] = running && 3'(i % 4) < lanes_q && 2'(i / 4) < pixel_count &&
        x < 17'(msa_h[31:16]);
    assign pixels_o[32*i+:32] = pixel_valid_o[i] ? pixels[64*(i%4)+32*(i/4)+:32] : '0;
  end
endmodule

`default_nettype wire
