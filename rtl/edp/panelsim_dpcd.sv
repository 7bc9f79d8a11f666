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
  // Addresses, named after the standard's registers.
  localparam logic [19:0] CapabilityBytes = 20'h020;
  localparam logic [19:0] EdpConfigurationCap = 20'h00d;
  localparam logic [19:0] LinkBwSet = 20'h100;
  localparam logic [19:0] LaneCountSet = 20'h101;
  localparam logic [19:0] TrainingPatternSet = 20'h102;
  localparam logic [19:0] TrainingLane0Set = 20'h103;
  localparam logic [19:0] TrainingLane1Set = 20'h104;
  localparam logic [19:0] TrainingLane2Set = 20'h105;
  localparam logic [19:0] TrainingLane3Set = 20'h106;
  localparam logic [19:0] DownspreadCtrl = 20'h107;
  localparam logic [19:0] ChannelCodingSet = 20'h108;
  localparam logic [19:0] EdpConfigurationSet = 20'h10a;
  localparam logic [19:0] LinkRateSet = 20'h115;
  localparam logic [19:0] SinkCount = 20'h200;
  localparam logic [19:0] DeviceServiceIrqVector = 20'h201;
  localparam logic [19:0] Lane01Status = 20'h202;
  localparam logic [19:0] Lane23Status = 20'h203;
  localparam logic [19:0] LaneAlignStatusUpdated = 20'h204;
  localparam logic [19:0] SinkStatus = 20'h205;
  localparam logic [19:0] AdjustRequestLane01 = 20'h206;
  localparam logic [19:0] AdjustRequestLane23 = 20'h207;
  localparam logic [19:0] SymbolErrorCounts = 20'h210;
  localparam logic [19:0] TestCrcs = 20'h240;
  localparam logic [19:0] TestSinkMisc = 20'h246;
  localparam logic [19:0] TestSink = 20'h270;
  localparam logic [19:0] SourceArea = 20'h300;
  localparam logic [19:0] SetPower = 20'h600;
  localparam logic [19:0] EdpDpcdRev = 20'h700;
  localparam logic [19:0] EdpGeneralCap1 = 20'h701;
  localparam logic [19:0] BacklightArea = 20'h720;

  localparam logic [7:0] PowerOn = 8'h01;
  localparam logic [7:0] Coding8b10b = 8'h01;
  localparam logic [7:0] Edp11 = 8'h00;
  localparam logic [7:0] Edp14 = 8'h03;
  localparam logic [7:0] SetPowerCapable = 8'h80;
  localparam logic [3:0] CrcSupported = 4'h2;
  // The top bits of TrainingPatternSet choose which errors are counted.
  localparam logic [1:0] OnlyDisparityErrors = 2'd1;
  localparam logic [1:0] OnlyCodeErrors = 2'd2;

  function automatic logic addressed(input logic [19:0] address, input logic [19:0] first,
                                     input logic [19:0] bytes);
    addressed = address >= first && address < first + bytes;
  endfunction

  logic [7:0] pattern_q, spread_q, power_q;
  logic [31:0] drive_q;
  logic [15:0] lane_status, requests;
  logic [63:0] error_counts;
  logic [3:0] in_use, equalised;
  logic changed_q, link_good, offers_assr;

  assign offers_assr = cfg_capabilities_i[8*EdpConfigurationCap];
  assign pattern_o = pattern_q[1:0];
  assign asleep_o = power_q != PowerOn;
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
    assign recovered = in_use[lane] && !asleep_o && rate_locked_i && !weak_signal &&
        pattern != panelsim_pkg::NoPattern;
    assign equalised[lane] = recovered && panelsim_pkg::equalises(pattern) && locked_i[lane];
    // Symbol lock, equalization done, clock recovery done.
    assign lane_status[4*lane+:4] = {1'b0, {2{equalised[lane]}}, recovered};
    assign requests[4*lane+:4] = in_use[lane] ? {2'b0, swing + 2'(weak_signal)} : '0;

    assign new_codes = code_errors_i[16*lane+:16] - codes_q;
    assign new_disparities = disparity_errors_i[16*lane+:16] - disparities_q;
    assign sum = 16'(count_q) + (pattern_q[7:6] == OnlyDisparityErrors ? '0 : new_codes) +
        (pattern_q[7:6] == OnlyCodeErrors ? '0 : new_disparities);
    assign error_counts[16*lane+:16] = {equalised[lane], count_q};

    always_ff @(posedge clk_i) begin
      codes_q <= code_errors_i[16*lane+:16];
      disparities_q <= disparity_errors_i[16*lane+:16];
      if (trained_o) count_q <= sum[15] ? '1 : sum[14:0];
      // Reading a count's high byte clears it.
      if (!rst_ni || (read_i && address_i == SymbolErrorCounts + 20'(2 * lane + 1)))
        count_q <= '0;
    end
  end

  always_comb begin
    read_data_o = '0;
    if (address_i < CapabilityBytes) read_data_o = 8'(cfg_capabilities_i >> 8 * address_i);
    if (addressed(address_i, TrainingLane0Set, 20'd4))
      read_data_o = 8'(drive_q >> 8 * (address_i - TrainingLane0Set));
    if (addressed(address_i, SymbolErrorCounts, 20'd8))
      read_data_o = 8'(error_counts >> 8 * (address_i - SymbolErrorCounts));
    if (addressed(address_i, TestCrcs, 20'd6))
      read_data_o = 8'(crc_i >> 8 * (address_i - TestCrcs));
    case (address_i)
      LinkBwSet: read_data_o = rate_code_o;
      LaneCountSet: read_data_o = {enhanced_o, 2'b0, lanes_o};
      TrainingPatternSet: read_data_o = pattern_q;
      DownspreadCtrl: read_data_o = spread_q;
      ChannelCodingSet: read_data_o = Coding8b10b;
      EdpConfigurationSet: read_data_o = {self_test_o, 6'b0, assr_o};
      LinkRateSet: read_data_o = 8'(rate_index_o);
      SinkCount: read_data_o = 8'h01;
      Lane01Status: read_data_o = 8'(lane_status);
      Lane23Status: read_data_o = 8'(lane_status >> 8);
      LaneAlignStatusUpdated: read_data_o = {changed_q, 6'b0, link_good};
      SinkStatus: read_data_o = 8'(video_i);
      AdjustRequestLane01: read_data_o = 8'(requests);
      AdjustRequestLane23: read_data_o = 8'(requests >> 8);
      TestSinkMisc: read_data_o = {CrcSupported, crc_enable_o ? crc_count_i : 4'h0};
      TestSink: read_data_o = 8'(crc_enable_o);
      SetPower: read_data_o = power_q;
      // A table of rates came with eDP 1.4.
      EdpDpcdRev: read_data_o = (cfg_capabilities_i >> 128) != '0 ? Edp14 : Edp11;
      EdpGeneralCap1: read_data_o = SetPowerCapable;
      default: ;
    endcase
  end

  assign writable_o = address_i >> 5 == LinkBwSet >> 5 ||  // 100 to 11F
      address_i >> 8 == SourceArea >> 8 || address_i >> 4 == BacklightArea >> 4 ||
      address_i == DeviceServiceIrqVector || address_i == TestSink || address_i == SetPower;

  always_ff @(posedge clk_i) begin
    link_lost_o <= trained_o && !link_good && !asleep_o;
    if (trained_o && !link_good) trained_o <= 1'b0;
    if (read_i && address_i == LaneAlignStatusUpdated) changed_q <= 1'b0;
    if (link_lost_o) changed_q <= 1'b1;

    if (write_i) begin
      case (address_i)
        LinkBwSet: {trained_o, rate_code_o} <= {1'b0, write_data_i};
        LaneCountSet:
        {trained_o, enhanced_o, lanes_o} <= {1'b0, write_data_i[7], write_data_i[4:0]};
        // Training succeeds if the source ends it while the link is good.
        TrainingPatternSet:
        {trained_o, pattern_q} <= {write_data_i[1:0] == '0 && link_good, write_data_i};
        TrainingLane0Set: drive_q[7:0] <= write_data_i;
        TrainingLane1Set: drive_q[15:8] <= write_data_i;
        TrainingLane2Set: drive_q[23:16] <= write_data_i;
        TrainingLane3Set: drive_q[31:24] <= write_data_i;
        DownspreadCtrl: spread_q <= write_data_i;
        EdpConfigurationSet:
        {self_test_o, assr_o} <= {write_data_i[7], write_data_i[0] && offers_assr};
        LinkRateSet: rate_index_o <= write_data_i[2:0];
        TestSink: crc_enable_o <= write_data_i[0];
        SetPower: power_q <= write_data_i;
        default: ;
      endcase
    end
    if (!rst_ni) begin
      {rate_code_o, rate_index_o, lanes_o, enhanced_o, pattern_q, spread_q, assr_o} <= '0;
      {self_test_o, crc_enable_o, trained_o, link_lost_o, changed_q} <= '0;
      drive_q <= '0;
      power_q <= PowerOn;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("ASSR is on only if offered", !assr_o || offers_assr)
  `PANELSIM_ASSERT("a trained link has no pattern set",
      !trained_o || pattern_o == panelsim_pkg::NoPattern)
  `PANELSIM_ASSERT("only writable registers are written", !write_i || writable_o)
`endif
endmodule

`default_nettype wire
