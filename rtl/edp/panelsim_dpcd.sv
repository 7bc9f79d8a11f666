// The DPCD registers of an eDP sink. Training status comes from what the lanes really carried.
//
// Registers that only hold a value are in a memory outside, which answers for every address that is
// not here and sees every write.
`default_nettype none

module panelsim_dpcd (
    input  wire logic         clk_i,
    input  wire logic         rst_ni,
    input  wire logic [255:0] cfg_capabilities_i,  // registers 000 to 01F, 000 lowest
    input  wire logic         cfg_tps4_i,          // it may be offered in 2203 alone
    input  wire logic         cfg_wakes_untrained_i,  // from self refresh
    input  wire logic [1:0]   cfg_needed_swing_i,

    input  wire logic [19:0] address_i,
    input  wire logic        read_i,
    input  wire logic        write_i,
    input  wire logic [7:0]  write_data_i,
    output logic [7:0]       read_data_o,
    output logic             writable_o,

    output logic [19:0]     register_o,  // the address, or the one that it mirrors
    input  wire logic [7:0] memory_data_i,
    input  wire logic       self_refresh_i,  // the main link may stop

    // From the main link.
    input  wire logic        rate_locked_i,  // the clock recovery follows the rate that was set
    input  wire logic [3:0]  locked_i,
    input  wire logic [11:0] patterns_i,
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
    output logic [2:0] pattern_o,
    output logic [1:0] scrambling_o,
    output logic       assr_o,
    output logic       self_test_o,
    output logic       crc_enable_o,
    output logic       asleep_o,
    output logic       trained_o,
    output logic       link_lost_o
);
  // Addresses, named after the standard's registers.
  localparam logic [19:0] CapabilityBytes = 20'h020;
  localparam logic [19:0] MaxDownspread = 20'h003;
  localparam logic [19:0] EdpConfigurationCap = 20'h00d;
  localparam logic [19:0] LinkBwSet = 20'h100;
  localparam logic [19:0] LaneCountSet = 20'h101;
  localparam logic [19:0] TrainingPatternSet = 20'h102;
  localparam logic [19:0] TrainingLane0Set = 20'h103;
  localparam logic [19:0] TrainingLane1Set = 20'h104;
  localparam logic [19:0] TrainingLane2Set = 20'h105;
  localparam logic [19:0] TrainingLane3Set = 20'h106;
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
  localparam logic [19:0] BacklightArea = 20'h720;
  localparam logic [19:0] SinkCountEsi = 20'h2002;
  localparam logic [19:0] DeviceServiceIrqVectorEsi1 = 20'h2004;
  localparam logic [19:0] Lane01StatusEsi = 20'h200c;
  localparam logic [19:0] AlpmStatus = 20'h200b;

  localparam logic [7:0] Dpcd12 = 8'h12;
  localparam logic [7:0] PowerOn = 8'h01;
  localparam logic [3:0] Tps4Code = 4'h7;
  localparam int ScramblingOff = 5;
  localparam logic [3:0] CrcSupported = 4'h2;
  // The top bits of TrainingPatternSet choose which errors are counted.
  localparam logic [1:0] OnlyDisparityErrors = 2'd1;
  localparam logic [1:0] OnlyCodeErrors = 2'd2;

  function automatic logic addressed(input logic [19:0] address, input logic [19:0] first,
                                     input logic [19:0] bytes);
    addressed = address >= first && address < first + bytes;
  endfunction

  logic [7:0] pattern_q, power_q;
  logic [7:0] swings_q;
  logic [15:0] lane_status, requests;
  logic [63:0] error_counts;
  logic [3:0] in_use, awake, recovering, equalised;
  logic changed_q, unannounced_q;
  logic resting_q;  // a trained link has stopped in self refresh
  logic remembered_q;  // and is back on its old training
  logic link_good, new_link, offers_assr, offers_no_handshake, has_esi;

  assign offers_assr = cfg_capabilities_i[8*EdpConfigurationCap];
  assign offers_no_handshake = cfg_capabilities_i[8*MaxDownspread+6];
  assign has_esi = cfg_capabilities_i[7:0] >= Dpcd12;
  assign register_o = !has_esi ? address_i :
      addressed(address_i, SinkCountEsi, 20'd2) ? address_i - SinkCountEsi + SinkCount :
      addressed(address_i, Lane01StatusEsi, 20'd4) ? address_i - Lane01StatusEsi + Lane01Status :
      address_i;
  assign pattern_o =
      cfg_tps4_i && pattern_q[3:0] == Tps4Code ? panelsim_pkg::Tps4 : 3'(pattern_q[1:0]);
  assign scrambling_o = pattern_o != panelsim_pkg::NoPattern ? panelsim_pkg::ScrambledOrNot :
      pattern_q[ScramblingOff] ? panelsim_pkg::Unscrambled : panelsim_pkg::Scrambled;
  assign asleep_o = power_q != PowerOn;
  assign in_use = ~(4'hf << lanes_o);
  assign link_good = in_use != '0 && equalised == in_use && aligned_i;

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    logic [15:0] codes_q, disparities_q, new_codes, new_disparities, sum;
    logic [14:0] count_q;
    logic [2:0] pattern;
    logic [1:0] swing;
    logic recovered, recovered_q, weak_signal, as_announced;

    assign swing = swings_q[2*lane+:2];
    assign awake[lane] = in_use[lane] && rate_locked_i && locked_i[lane] &&
        patterns_i[3*lane+:3] != panelsim_pkg::Tps1;
    assign pattern = remembered_q && awake[lane] ? panelsim_pkg::Tps2 : patterns_i[3*lane+:3];
    assign weak_signal = swing < cfg_needed_swing_i;
    assign as_announced = pattern_o == panelsim_pkg::NoPattern || pattern == pattern_o;
    // A source starts the next pattern before it announces it, and the clock is not lost by that.
    assign recovered = in_use[lane] && !asleep_o && rate_locked_i && !weak_signal &&
        pattern != panelsim_pkg::NoPattern &&
        (as_announced || pattern_o != panelsim_pkg::Tps1 || recovered_q);
    assign recovering[lane] = recovered && pattern == panelsim_pkg::Tps1;
    assign equalised[lane] =
        recovered && as_announced && panelsim_pkg::equalises(pattern) && locked_i[lane];
    // Symbol lock, equalization done, clock recovery done.
    assign lane_status[4*lane+:4] = {1'b0, {2{equalised[lane]}}, recovered};
    assign requests[4*lane+:4] = in_use[lane] ? {2'b0, swing + 2'(weak_signal)} : '0;

    assign new_codes = code_errors_i[16*lane+:16] - codes_q;
    assign new_disparities = disparity_errors_i[16*lane+:16] - disparities_q;
    assign sum = 16'(count_q) + (pattern_q[7:6] == OnlyDisparityErrors ? '0 : new_codes) +
        (pattern_q[7:6] == OnlyCodeErrors ? '0 : new_disparities);
    assign error_counts[16*lane+:16] = {equalised[lane], count_q};

    always_ff @(posedge clk_i) begin
      recovered_q <= rst_ni && recovered && pattern_o == panelsim_pkg::Tps1;
      codes_q <= code_errors_i[16*lane+:16];
      disparities_q <= disparity_errors_i[16*lane+:16];
      if (trained_o) count_q <= sum[15] ? '1 : sum[14:0];
      // Reading a count's high byte clears it.
      if (!rst_ni || (read_i && address_i == SymbolErrorCounts + 20'(2 * lane + 1)))
        count_q <= '0;
    end
  end

  always_comb begin
    read_data_o = memory_data_i;
    if (address_i < CapabilityBytes) read_data_o = 8'(cfg_capabilities_i >> 8 * address_i);
    if (addressed(address_i, SymbolErrorCounts, 20'd8))
      read_data_o = 8'(error_counts >> 8 * (address_i - SymbolErrorCounts));
    if (addressed(address_i, TestCrcs, 20'd6))
      read_data_o = 8'(crc_i >> 8 * (address_i - TestCrcs));
    case (register_o)
      SinkCount: read_data_o = 8'h01;
      Lane01Status: read_data_o = 8'(lane_status);
      Lane23Status: read_data_o = 8'(lane_status >> 8);
      LaneAlignStatusUpdated: read_data_o = {changed_q, 6'b0, link_good};
      SinkStatus: read_data_o = 8'(video_i);
      AdjustRequestLane01: read_data_o = 8'(requests);
      AdjustRequestLane23: read_data_o = 8'(requests >> 8);
      TestSinkMisc: read_data_o = {CrcSupported, crc_enable_o ? crc_count_i : 4'h0};
      SetPower: read_data_o = power_q;
      default: ;
    endcase
  end

  assign writable_o = address_i >> 8 == LinkBwSet >> 8 || address_i >> 8 == SourceArea >> 8 ||
      address_i >> 5 == BacklightArea >> 5 || register_o == DeviceServiceIrqVector ||
      address_i == TestSink || address_i == SetPower ||
      addressed(address_i, DeviceServiceIrqVectorEsi1, 20'd4) || address_i == AlpmStatus;

  // Drivers write these again after training, as to turn enhanced framing on.
  assign new_link = write_i && ((address_i == LinkBwSet && write_data_i != rate_code_o) ||
      (address_i == LaneCountSet && write_data_i[4:0] != lanes_o) ||
      (address_i == LinkRateSet && rate_code_o == '0 && write_data_i[2:0] != rate_index_o));

  always_ff @(posedge clk_i) begin
    link_lost_o <= trained_o && !link_good && !asleep_o && !self_refresh_i;
    if (trained_o && !link_good) {trained_o, resting_q} <= {1'b0, self_refresh_i};
    if (resting_q && cfg_wakes_untrained_i && !asleep_o && awake == in_use && aligned_i)
      {trained_o, resting_q, remembered_q} <= 3'b101;
    if (!trained_o && !resting_q) remembered_q <= 1'b0;
    if (read_i && register_o == LaneAlignStatusUpdated) changed_q <= 1'b0;
    if (link_lost_o) changed_q <= 1'b1;

    // With no handshake, training is TPS1 and then an equalising pattern, neither announced. A link
    // that stopped in self refresh may come back so on any panel.
    if (in_use != '0 && recovering == in_use) unannounced_q <= offers_no_handshake || resting_q;
    if (unannounced_q && link_good) {trained_o, unannounced_q, resting_q} <= 3'b100;
    if (pattern_o != panelsim_pkg::NoPattern || new_link)
      {trained_o, unannounced_q, resting_q, remembered_q} <= '0;

    if (write_i) begin
      case (address_i)
        LinkBwSet: rate_code_o <= write_data_i;
        LaneCountSet: {enhanced_o, lanes_o} <= {write_data_i[7], write_data_i[4:0]};
        // Training succeeds if the source ends it while the link is good.
        TrainingPatternSet:
        {trained_o, pattern_q} <= {write_data_i[1:0] == '0 && link_good, write_data_i};
        TrainingLane0Set: swings_q[1:0] <= write_data_i[1:0];
        TrainingLane1Set: swings_q[3:2] <= write_data_i[1:0];
        TrainingLane2Set: swings_q[5:4] <= write_data_i[1:0];
        TrainingLane3Set: swings_q[7:6] <= write_data_i[1:0];
        EdpConfigurationSet:
        {self_test_o, assr_o} <= {write_data_i[7], write_data_i[0] && offers_assr};
        LinkRateSet: rate_index_o <= write_data_i[2:0];
        TestSink: crc_enable_o <= write_data_i[0];
        SetPower: power_q <= write_data_i;
        default: ;
      endcase
    end
    if (!rst_ni) begin
      {rate_code_o, rate_index_o, lanes_o, enhanced_o, pattern_q, assr_o} <= '0;
      {self_test_o, crc_enable_o, trained_o, link_lost_o, changed_q, unannounced_q, resting_q} <= '0;
      {swings_q, remembered_q} <= '0;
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
