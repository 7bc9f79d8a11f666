// One eDP lane: aligns and decodes it, counts its errors, and recognises the training patterns.
`default_nettype none

module panelsim_edp_lane (
    input  wire logic        clk_i,
    input  wire logic        rst_ni,
    input  wire logic        enable_i,
    input  wire logic        cfg_aligned_i,
    input  wire logic        synced_i,  // the stream is being descrambled
    input  wire logic [39:0] word_i,

    output logic [63:0] symbols_o,  // three clocks after the word
    output logic [3:0]  offset_o,
    output logic        locked_o,
    output logic [1:0]  pattern_o,  // the training pattern last seen; 0 once the signal is lost
    output logic        training_o,  // a training pattern is arriving now
    output logic        toggling_o,  // and it is TPS1
    output logic [2:0]  bad_codes_o,  // in the symbols of the clock before
    output logic [2:0]  bad_disparities_o,
    output logic        busy_o  // while it is low, none of the states and errors above changes
);
  localparam logic [63:0] BadCode = {4{16'd1 << panelsim_pkg::SymbolBadCode}};
  localparam logic [63:0] BadDisparity = {4{16'd1 << panelsim_pkg::SymbolBadDisparity}};
  localparam logic [8:0] D10_2 = 9'h04a;
  localparam logic [8:0] D11_6 = 9'h0cb;
  localparam logic [4:0] Convinced = 5'd16;

  logic [39:0] codes;
  logic error;
  logic [4:0] tps1_q, equalising_q;
  logic [3:0] recent_q;  // clocks until TPS2 or TPS3 counts as over
  logic [26:0] history_q;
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

  always_ff @(posedge clk_i) begin : watch
    logic [35:0] latest;  // four symbols, the newest lowest
    logic [38:0] edges;
    logic [4:0] equalising;
    logic [3:0] recent;
    logic [1:0] seen;
    logic unsettled, equalised;

    // TPS1 is a plain square wave, so it needs no alignment. A dead lane has errors and no edges.
    unsettled = !synced_i;
    if (error) unsettled = 1'b1;
    if (codes[15:0] == 16'h5555 || codes[15:0] == 16'haaaa) unsettled = 1'b1;
    busy_o <= 1'b0;
    if (enable_i && (unsettled || unsettled_q)) begin
      {recent, equalising, equalised} = {recent_q, equalising_q, pattern_o[1]};
      busy_o <= 1'b1;
      unsettled_q <= unsettled;
      bad_codes_o <= count_flags(symbols_o, 6'(panelsim_pkg::SymbolBadCode));
      bad_disparities_o <= count_flags(symbols_o, 6'(panelsim_pkg::SymbolBadDisparity));

      // TPS2 and TPS3 are told by what comes before their run of D10.2.
      latest = 36'(history_q);
      seen = 2'd0;
      for (int i = 0; i < panelsim_pkg::Slots; i++) begin
        latest = {latest[26:0], symbols_o[16*i+:9]};
        if (latest == {D11_6, panelsim_pkg::Bs, D11_6, D10_2}) seen = 2'd2;
        if (latest == {{3{panelsim_pkg::Bs}}, D10_2}) seen = 2'd3;
      end
      if (!synced_i) begin
        history_q <= latest[26:0];
        if (error || !locked_o) equalising_q <= '0;
        else if (seen != 2'd0 && equalising != Convinced) equalising_q <= equalising + 5'd1;
        else if (seen != 2'd0) pattern_o <= seen;
        if (!locked_o && equalised) pattern_o <= 2'd0;
        recent_q <= seen != 2'd0 ? '1 : recent - 4'(recent != '0);
      end else begin
        recent_q <= '0;
      end
      training_o <= !synced_i && (seen != 2'd0 || recent > 4'd1);

      edges = codes[39:1] ^ codes[38:0];
      toggling_o <= 1'b0;
      if (edges == '1 && tps1_q == Convinced) begin
        {toggling_o, training_o, pattern_o, equalising_q} <= {2'b11, 2'd1, 5'd0};
      end else begin
        tps1_q <= edges == '1 ? tps1_q + 5'd1 : '0;
        if (edges == '0) pattern_o <= 2'd0;
      end
    end
    if (!rst_ni) begin
      {tps1_q, equalising_q, recent_q, history_q, pattern_o, toggling_o, training_o} <= '0;
      {bad_codes_o, bad_disparities_o} <= '0;
      {busy_o, unsettled_q} <= '1;
    end
  end
endmodule

`default_nettype wire
