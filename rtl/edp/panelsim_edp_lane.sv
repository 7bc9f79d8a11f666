// One eDP lane: aligns and decodes it, counts its errors, and recognises the training patterns.
`default_nettype none

module panelsim_edp_lane (
    input  wire logic        clk_i,
    input  wire logic        rst_ni,
    input  wire logic        enable_i,
    input  wire logic        cfg_aligned_i,
    input  wire logic        synced_i,  // the stream is being descrambled
    input  wire logic [39:0] word_i,

    output logic [63:0] symbols_o,  // EdpLaneLatency clocks after the word
    output logic [3:0]  offset_o,
    output logic        locked_o,
    output logic [2:0]  pattern_o,  // the training pattern last seen, until the signal is lost
    output logic        training_o,  // a training pattern is arriving now
    output logic        no_stream_o,  // it is TPS1, or an SR of TPS4 is on its way to the descrambler
    output logic        unscrambled_o,  // the VB-ID after the stream's first SR was
    output logic [2:0]  bad_codes_o,  // in the symbols of the clock before
    output logic [2:0]  bad_disparities_o,
    output logic        busy_o  // while it is low, none of the states and errors above changes
);
  localparam logic [63:0] BadCode = {4{16'd1 << panelsim_pkg::SymbolBadCode}};
  localparam logic [63:0] BadDisparity = {4{16'd1 << panelsim_pkg::SymbolBadDisparity}};
  localparam logic [8:0] D10_2 = 9'h04a;
  localparam logic [8:0] D11_6 = 9'h0cb;
  // The first two zeros of TPS4, scrambled. Whether ASSR changes them is not known.
  localparam logic [17:0] Tps4Start = {9'h0ff, 9'h017};
  localparam logic [17:0] Tps4AssrStart = {9'h0ff, 9'h097};
  // Clocks after a sighting for which a pattern counts as arriving: more than its period.
  localparam logic [6:0] ShortPatternClocks = 7'd15;
  localparam logic [6:0] Tps4Clocks = 7'd66;
  localparam logic [4:0] Convinced = 5'd16;  // sightings before a pattern is believed

  logic [39:0] codes;
  logic error;
  logic [4:0] tps1_q, equalising_q;  // sightings of TPS1, and of the others
  logic [6:0] recent_q;  // clocks until one of those counts as over
  logic [2:0] passing_q;  // clocks until the SR of TPS4 has left the deskew
  logic [26:0] history_q;  // the last three symbols, the newest lowest
  logic unsettled_q;

  assign error = (symbols_o & (BadCode | BadDisparity)) != '0;

  panelsim_edp_aligner u_aligner (
      .clk_i,
      .rst_ni,
      .enable_i,
      .cfg_aligned_i,
      .word_i,
      .error_i(error),
      .codes_o(codes),
      .offset_o,
      .locked_o
  );
  panelsim_8b10b_decoder u_decoder (
      .clk_i,
      .rst_ni,
      .enable_i,
      .codes_i(codes),
      .symbols_o
  );

  function automatic logic [2:0] count_flags(input logic [63:0] symbols, input logic [5:0] flag);
    count_flags = 3'(symbols[flag]) + 3'(symbols[6'd16+flag]) + 3'(symbols[6'd32+flag]) +
        3'(symbols[6'd48+flag]);
  endfunction

  // TPS2 and TPS3 are told apart by the three symbols before their run of D10.2. TPS4 starts with
  // SR BS BS SR. The top bit of a VB-ID is 0, and that of the key after SR is 1 with either seed.
  task automatic find_equalising_pattern(output logic [2:0] seen, output logic [26:0] history);
    logic [35:0] latest;
    latest = 36'(history_q);
    seen = panelsim_pkg::NoPattern;
    for (int i = 0; i < panelsim_pkg::Slots; i++) begin
      latest = {latest[26:0], symbols_o[16*i+:9]};
      if (latest == {D11_6, panelsim_pkg::Bs, D11_6, D10_2}) seen = panelsim_pkg::Tps2;
      if (latest == {{3{panelsim_pkg::Bs}}, D10_2}) seen = panelsim_pkg::Tps3;
      if (latest[35:18] == {panelsim_pkg::Bs, panelsim_pkg::Sr} &&
          (latest[17:0] == Tps4Start || latest[17:0] == Tps4AssrStart))
        seen = panelsim_pkg::Tps4;
      if (latest == {panelsim_pkg::Sr, {2{panelsim_pkg::Bs}}, panelsim_pkg::Sr}) begin
        no_stream_o <= 1'b1;
        passing_q   <= 3'(panelsim_pkg::EdpDeskewLatency - 1);
      end
      if (latest[17:8] == {panelsim_pkg::Sr, 1'b0}) unscrambled_o <= !latest[7];
    end
    history = latest[26:0];
  endtask

  // An error starts the count of sightings again, and the pattern is forgotten with the lock.
  task automatic follow_equalising;
    logic [26:0] history;
    logic [4:0] sightings;
    logic [6:0] recent;
    logic [2:0] pattern, seen;
    logic sighted;
    recent = recent_q;
    sightings = equalising_q;
    pattern = pattern_o;
    no_stream_o <= passing_q != '0;
    passing_q   <= passing_q - 3'(passing_q != '0);
    if (synced_i) begin
      recent_q   <= '0;
      training_o <= 1'b0;
    end else begin
      find_equalising_pattern(seen, history);
      sighted = seen != panelsim_pkg::NoPattern;
      history_q <= history;
      if (error || !locked_o) equalising_q <= '0;
      else if (sighted && sightings != Convinced) equalising_q <= sightings + 5'd1;
      else if (sighted) pattern_o <= seen;
      if (!locked_o && panelsim_pkg::equalises(pattern)) pattern_o <= panelsim_pkg::NoPattern;
      recent_q <= !sighted ? recent - 7'(recent != '0) :
          seen == panelsim_pkg::Tps4 ? Tps4Clocks : ShortPatternClocks;
      training_o <= sighted || recent > 7'd1;
    end
  endtask

  // TPS1 is a square wave, so it needs no alignment. A lane with no edges at all is dead.
  task automatic follow_tps1;
    logic [38:0] edges;
    edges = codes[39:1] ^ codes[38:0];
    if (edges == '1 && tps1_q == Convinced) begin
      {no_stream_o, training_o} <= '1;
      pattern_o <= panelsim_pkg::Tps1;
      equalising_q <= '0;
    end else begin
      tps1_q <= edges == '1 ? tps1_q + 5'd1 : '0;
      if (edges == '0) pattern_o <= panelsim_pkg::NoPattern;
    end
  endtask

  always_ff @(posedge clk_i) begin : monitor
    logic unsettled;
    // Clean video changes nothing here, so its clocks are skipped, for speed. One more clock after
    // the last unsettled one clears the counts of errors.
    unsettled = !synced_i;
    if (error) unsettled = 1'b1;
    if (codes[15:0] == 16'h5555 || codes[15:0] == 16'haaaa) unsettled = 1'b1;  // TPS1 may be back
    busy_o <= 1'b0;
    if (enable_i && (unsettled || unsettled_q)) begin
      busy_o <= 1'b1;
      unsettled_q <= unsettled;
      bad_codes_o <= count_flags(symbols_o, 6'(panelsim_pkg::SymbolBadCode));
      bad_disparities_o <= count_flags(symbols_o, 6'(panelsim_pkg::SymbolBadDisparity));
      follow_equalising();
      follow_tps1();  // last, as it overrides
    end
    if (!rst_ni) begin
      {tps1_q, equalising_q, recent_q, history_q, pattern_o, no_stream_o, training_o} <= '0;
      {bad_codes_o, bad_disparities_o, passing_q, unscrambled_o} <= '0;
      {busy_o, unsettled_q} <= '1;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("sightings stop once convinced",
      tps1_q <= Convinced && equalising_q <= Convinced)
  `PANELSIM_ASSERT("a symbol has at most one error",
      4'(bad_codes_o) + 4'(bad_disparities_o) <= 4'd4)
  `PANELSIM_ASSERT("errors come only while busy", busy_o || {bad_codes_o, bad_disparities_o} == '0)
  `PANELSIM_ASSERT("an SR of TPS4 starts no stream", passing_q == '0 || no_stream_o)
`endif
endmodule

`default_nettype wire
