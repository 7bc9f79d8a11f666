// The DPCD registers of an eDP sink. Training status comes from what the lanes really carried.
//
// An address that is not here reads as zero. Writes to the rest of the link configuration, to the
// source's own area and to the backlight registers are taken and have no effect.
`default_nettype none

module panelsim_dpcd (
    input  wire logic         clk_i,
    input  wire logic         rst_ni,
    input  wire logic [255:0] cfg_capabilities_i,  // registers 000 to 01F, 000 lowest
    input  wire logic [1:0]   cfg_needed_swing_i,

    input  wire logic [19:0] address_i,
    input  wire logic        read_i,
    input  wire logic        write_i,
    input  wire logic [7:0]  write_data_i,
    output logic [7:0]       read_data_o,
    output logic             writable_o,

    // From the main link.
    input  wire logic        rate_locked_i,  // the clock recovery follows the rate that was set
    input  wire logic [3:0]  locked_i,
    input  wire logic [7:0]  patterns_i,
    input  wire logic        aligned_i,
    input  wire logic        video_i,
    input  wire logic [63:0] code_errors_i,  // counters that run freely, 16 bits a lane
    input  wire logic [63:0] disparity_errors_i,
    input  wire logic [47:0] crc_i,
    input  wire logic [3:0]  crc_count_i,

    output logic [7:0] rate_code_o,
    output logic [2:0] rate_index_o,
    output logic [4:0] lanes_o,
    output logic       enhanced_o,
    output logic [1:0] pattern_o,
    output logic       assr_o,
    output logic       self_test_o,
    output logic       crc_enable_o,
    output logic       asleep_o,
    output logic       trained_o,
    output logic       link_lost_o
);
  logic [7:0] pattern_q, spread_q, power_q;
  logic [31:0] drive_q;
  logic [15:0] lane_status, requests;
  logic [63:0] error_counts;
  logic [3:0] in_use, equalised;
  logic changed_q, link_good, offers_assr;

  assign offers_assr = cfg_capabilities_i[8*'h00d];
  assign pattern_o = pattern_q[1:0];
  assign asleep_o = power_q != 8'h01;
  assign in_use = ~(4'hf << lanes_o);
  assign link_good = in_use != '0 && equalised == in_use && aligned_i;

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    logic [15:0] codes_q, disparities_q, new_codes, new_disparities, sum;
    logic [14:0] count_q;
    logic [1:0] swing, pattern;
    logic recovered, weak_signal;

    assign swing = drive_q[8*lane+:2];
    assign pattern = patterns_i[2*lane+:2];
    assign weak_signal = swing < cfg_needed_swing_i;
    assign recovered = in_use[lane] && !asleep_o && rate_locked_i && !weak_signal && pattern != '0;
    assign equalised[lane] = recovered && pattern[1] && locked_i[lane];
    assign lane_status[4*lane+:4] = {1'b0, {2{equalised[lane]}}, recovered};
    assign requests[4*lane+:4] = in_use[lane] ? {2'b0, swing + 2'(weak_signal)} : '0;

    assign new_codes = code_errors_i[16*lane+:16] - codes_q;
    assign new_disparities = disparity_errors_i[16*lane+:16] - disparities_q;
    assign sum = 16'(count_q) + (pattern_q[7:6] == 2'd1 ? '0 : new_codes) +
        (pattern_q[7:6] == 2'd2 ? '0 : new_disparities);
    assign error_counts[16*lane+:16] = {equalised[lane], count_q};

    always_ff @(posedge clk_i) begin
      codes_q <= code_errors_i[16*lane+:16];
      disparities_q <= disparity_errors_i[16*lane+:16];
      if (trained_o) count_q <= sum[15] ? '1 : sum[14:0];
      if (!rst_ni || (read_i && address_i == 20'h211 + 20'(2 * lane))) count_q <= '0;
    end
  end

  always_comb begin
    read_data_o = '0;
    if (address_i < 20'h20) read_data_o = 8'(cfg_capabilities_i >> 8 * address_i);
    if (address_i >= 20'h103 && address_i <= 20'h106)
      read_data_o = 8'(drive_q >> 8 * (address_i - 20'h103));
    if (address_i >= 20'h210 && address_i <= 20'h217)
      read_data_o = 8'(error_counts >> 8 * (address_i - 20'h210));
    if (address_i >= 20'h240 && address_i <= 20'h245)
      read_data_o = 8'(crc_i >> 8 * (address_i - 20'h240));
    case (address_i)
      20'h100: read_data_o = rate_code_o;
      20'h101: read_data_o = {enhanced_o, 2'b0, lanes_o};
      20'h102: read_data_o = pattern_q;
      20'h107: read_data_o = spread_q;
      20'h108: read_data_o = 8'h01;
      20'h10a: read_data_o = {self_test_o, 6'b0, assr_o};
      20'h115: read_data_o = 8'(rate_index_o);
      20'h200: read_data_o = 8'h01;
      20'h202: read_data_o = 8'(lane_status);
      20'h203: read_data_o = 8'(lane_status >> 8);
      20'h204: read_data_o = {changed_q, 6'b0, link_good};
      20'h205: read_data_o = 8'(video_i);
      20'h206: read_data_o = 8'(requests);
      20'h207: read_data_o = 8'(requests >> 8);
      20'h246: read_data_o = {4'h2, crc_enable_o ? crc_count_i : 4'h0};
      20'h270: read_data_o = 8'(crc_enable_o);
      20'h600: read_data_o = power_q;
      // A table of rates came with eDP 1.4.
      20'h700: read_data_o = (cfg_capabilities_i >> 128) != '0 ? 8'h03 : 8'h00;
      20'h701: read_data_o = 8'h80;
      default: ;
    endcase
  end

  assign writable_o = address_i[19:5] == 15'h008 || address_i == 20'h201 || address_i == 20'h270 ||
      address_i[19:8] == 12'h003 || address_i == 20'h600 || address_i[19:4] == 16'h0072;

  always_ff @(posedge clk_i) begin
    link_lost_o <= trained_o && !link_good && !asleep_o;
    if (trained_o && !link_good) trained_o <= 1'b0;
    if (read_i && address_i == 20'h204) changed_q <= 1'b0;
    if (link_lost_o) changed_q <= 1'b1;

    if (write_i) begin
      case (address_i)
        20'h100: {trained_o, rate_code_o} <= {1'b0, write_data_i};
        20'h101: {trained_o, enhanced_o, lanes_o} <= {1'b0, write_data_i[7], write_data_i[4:0]};
        20'h102: {trained_o, pattern_q} <= {write_data_i[1:0] == '0 && link_good, write_data_i};
        20'h103: drive_q[7:0] <= write_data_i;
        20'h104: drive_q[15:8] <= write_data_i;
        20'h105: drive_q[23:16] <= write_data_i;
        20'h106: drive_q[31:24] <= write_data_i;
        20'h107: spread_q <= write_data_i;
        20'h10a: {self_test_o, assr_o} <= {write_data_i[7], write_data_i[0] && offers_assr};
        20'h115: rate_index_o <= write_data_i[2:0];
        20'h270: crc_enable_o <= write_data_i[0];
        20'h600: power_q <= write_data_i;
        default: ;
      endcase
    end
    if (!rst_ni) begin
      {rate_code_o, rate_index_o, lanes_o, enhanced_o, pattern_q, spread_q, assr_o} <= '0;
      {self_test_o, crc_enable_o, trained_o, link_lost_o, changed_q} <= '0;
      drive_q <= '0;
      power_q <= 8'h01;
    end
  end
endmodule

`default_nettype wire
