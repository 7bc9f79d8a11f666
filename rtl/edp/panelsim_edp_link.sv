// The first half of the eDP core: unaligned bits in, and out come the lanes' symbols, decoded,
// lined up and descrambled. It also says whether the link is trained and clean.
`default_nettype none

// Release 5.050 of Verilator takes a task for a second process, though only one block calls it.
/* verilator lint_off MULTIDRIVEN */
module panelsim_edp_link #(
    parameter int Lanes = 4  // the most that cfg_lanes_i may ask for
) (
    input  wire logic       clk_i,
    input  wire logic       rst_ni,
    input  wire logic [2:0] cfg_lanes_i,  // changes only in reset
    input  wire logic       cfg_assr_i,
    input  wire logic [1:0] cfg_scrambling_i,
    input  wire logic       cfg_aligned_i,

    /* verilator lint_off UNUSEDSIGNAL */
    input  wire logic [64*Lanes-1:0] words_i,  // the low 40 bits of each
    /* verilator lint_on UNUSEDSIGNAL */

    output logic [Lanes-1:0]    enable_o,  // the lanes in use
    output logic [64*Lanes-1:0] symbols_o,
    output logic [3:0]          valid_o,   // the slots from the first SR on

    output logic                busy_o,   // while it is low, nothing below has changed
    output logic                event_o,  // there is an error, or news of the lanes' state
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
    output logic [3*Lanes-1:0]  err_codes_o,
    output logic [3*Lanes-1:0]  err_disparities_o
);
  // Noise holds commas and SR too, and so do symbols that were decoded before a lock. Doubt ebbs by
  // one with each clean clock, so the link is up only once those have left the deskew.
  localparam logic [4:0] DoubtLimit = 5'd8;
  localparam logic [4:0] MostDoubt = DoubtLimit + 5'(panelsim_pkg::EdpDeskewLatency) + 5'd5;

  logic [4:0] doubt_q;
  logic bypass_q, link_up_q, aligned_q, synced_q, measuring;
  logic [Lanes-1:0] busy, locked, training, no_stream;
  logic [3*Lanes-1:0] patterns, bad_codes, bad_disparities;
  logic [64*Lanes-1:0] decoded, deskewed;
  /* verilator lint_off UNUSEDSIGNAL */
  logic [Lanes-1:0] unscrambled;
  logic [4*Lanes-1:0] offsets;
  /* verilator lint_on UNUSEDSIGNAL */

  assign stat_offset_o = offsets[3:0];

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    panelsim_edp_lane u_lane (
        .clk_i,
        .rst_ni,
        .enable_i         (enable_o[lane]),
        .cfg_aligned_i,
        .synced_i         (stat_synced_o),
        .word_i           (words_i[64*lane+:40]),
        .symbols_o        (decoded[64*lane+:64]),
        .offset_o         (offsets[4*lane+:4]),
        .locked_o         (locked[lane]),
        .pattern_o        (patterns[3*lane+:3]),
        .training_o       (training[lane]),
        .no_stream_o      (no_stream[lane]),
        .unscrambled_o    (unscrambled[lane]),
        .bad_codes_o      (bad_codes[3*lane+:3]),
        .bad_disparities_o(bad_disparities[3*lane+:3]),
        .busy_o           (busy[lane])
    );
  end

  panelsim_edp_deskew #(
      .Lanes(Lanes)
  ) u_deskew (
      .clk_i,
      .rst_ni,
      .enable_i (enable_o),
      .symbols_i(decoded),
      .symbols_o(deskewed),
      .delays_o (stat_delays_o),
      .aligned_o(stat_aligned_o),
      .busy_o   (measuring)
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
      .symbols_o,
      .valid_o,
      .synced_o (stat_synced_o)
  );

  // The tasks take the lanes' vectors as arguments, so a simulator joins those only when busy.

  // Brings the lanes' state to the outputs, and notes whether it is news.
  task automatic publish(input logic [Lanes-1:0] locks, input logic [Lanes-1:0] trainings,
                         input logic [3*Lanes-1:0] seen);
    if ({locks, trainings, seen, stat_aligned_o, stat_synced_o} !=
        {stat_locked_o, stat_training_o, stat_patterns_o, aligned_q, synced_q})
      event_o <= 1'b1;
    stat_locked_o <= locks;
    stat_training_o <= trainings;
    stat_patterns_o <= seen;
    stat_unscrambled_o <= unscrambled[0];
    {aligned_q, synced_q} <= {stat_aligned_o, stat_synced_o};
  endtask

  // The counters wrap, and the DPCD takes their differences.
  task automatic count_errors(input logic [3*Lanes-1:0] codes,
                              input logic [3*Lanes-1:0] disparities);
    logic [16*Lanes-1:0] code_counts, disparity_counts;
    code_counts = stat_code_errors_o;
    disparity_counts = stat_disparity_errors_o;
    for (int lane = 0; lane < Lanes; lane++) begin
      code_counts[16*lane+:16] = code_counts[16*lane+:16] + 16'(codes[3*lane+:3]);
      disparity_counts[16*lane+:16] = disparity_counts[16*lane+:16] + 16'(disparities[3*lane+:3]);
    end
    stat_code_errors_o <= code_counts;
    stat_disparity_errors_o <= disparity_counts;
    err_codes_o <= codes;
    err_disparities_o <= disparities;
    if ((codes | disparities) != '0) event_o <= 1'b1;
  endtask

  // The link is up while every lane in use is locked and none carries TPS1 or TPS4.
  task automatic follow_link(input logic [Lanes-1:0] locks, input logic error);
    logic [4:0] doubt;
    logic all_locked;
    doubt = doubt_q;
    all_locked = (enable_o & ~locks) == '0;
    link_up_q <= doubt <= DoubtLimit && all_locked && (enable_o & no_stream) == '0;
    if (!all_locked) doubt_q <= MostDoubt;
    else if (stat_synced_o) doubt_q <= '0;
    else if (!error) doubt_q <= doubt - 5'(doubt != '0);
    else if (doubt < MostDoubt) doubt_q <= doubt + 5'd2;
  endtask

  always_ff @(posedge clk_i) begin : status
    logic [Lanes-1:0] locks;
    logic [3*Lanes-1:0] codes, disparities;
    event_o <= 1'b0;
    busy_o  <= measuring || !stat_synced_o || !link_up_q;
    // No lane is busy in clean video, and all are busy in reset.
    if (busy != '0) begin
      {locks, codes, disparities} = {locked, bad_codes, bad_disparities};
      busy_o <= 1'b1;
      follow_link(locks, (codes[2:0] | disparities[2:0]) != '0);
      publish(locks, training, patterns);
      count_errors(codes, disparities);
    end
    if (!rst_ni) begin
      {link_up_q, doubt_q, event_o} <= '0;
      {stat_code_errors_o, stat_disparity_errors_o} <= '0;
    end
  end

  always_ff @(posedge clk_i) begin : configure
    bypass_q <= cfg_scrambling_i == panelsim_pkg::ScrambledOrNot ?
        stat_unscrambled_o : cfg_scrambling_i == panelsim_pkg::Unscrambled;
    if (!rst_ni) begin
      enable_o <= Lanes'(~(5'h1f << cfg_lanes_i));
      bypass_q <= 1'b0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  // The last clock of the stream's latency is the framer's.
  localparam int ToOutput = panelsim_pkg::EdpDeskewLatency + panelsim_pkg::EdpStreamLatency - 1;
  logic [ToOutput-1:0] controls_q;
  logic [1:0] undelayed_q;
  logic [47*Lanes+6:0] state, state_q;
  assign state = {stat_locked_o, stat_training_o, stat_patterns_o, stat_delays_o, stat_offset_o,
                  stat_aligned_o, stat_synced_o, stat_unscrambled_o, stat_code_errors_o,
                  stat_disparity_errors_o, err_codes_o, err_disparities_o};
  always_ff @(posedge clk_i) begin
    controls_q <= {controls_q[ToOutput-2:0], decoded[panelsim_pkg::SymbolControl]};
    undelayed_q <= {undelayed_q[0], stat_delays_o[3:0] == '0};
    state_q <= state;
  end
  `PANELSIM_ASSERT("the stated latency is the real one",
      !stat_synced_o || !undelayed_q[1] ||
      symbols_o[panelsim_pkg::SymbolControl] == controls_q[ToOutput-1])
  `PANELSIM_ASSERT("the state changes only while busy", busy_o || (state == state_q && !event_o))
  `PANELSIM_ASSERT("only lanes in use have errors",
      (err_codes_o | err_disparities_o) >> 3 * cfg_lanes_i == '0)
`endif
endmodule
/* verilator lint_on MULTIDRIVEN */

`default_nettype wire
