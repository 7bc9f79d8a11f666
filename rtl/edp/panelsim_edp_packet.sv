// Collects secondary-data packets: undoes the interleaving of nibbles, and checks the parity.
//
// A packet is four code words of one header byte, then words of four payload bytes, each with a
// parity byte. Words go in pairs. Two lanes carry a pair with the high nibbles exchanged, four lanes
// carry two pairs, and one lane carries a pair's low nibbles and then its high ones.
`default_nettype none

// Release 5.050 of Verilator takes a task for a second process, though only one block calls it.
/* verilator lint_off MULTIDRIVEN */
module panelsim_edp_packet #(
    parameter int Lanes = 4
) (
    input  wire logic                clk_i,
    input  wire logic                rst_ni,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire logic [Lanes-1:0]    enable_i,
    input  wire logic [64*Lanes-1:0] symbols_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire logic [3:0]          slots_i,

    output logic         valid_o,       // SE or SS has ended one, which the rest describe
    output logic [31:0]  header_o,      // HB0 lowest
    output logic [255:0] payload_o,     // DB0 lowest; of a shorter packet, the rest is stale
    output logic [11:0]  length_o,      // in symbols on each lane; it stops at all ones
    output logic         err_header_o,  // a word's parity does not hold
    output logic         err_payload_o
);
  localparam logic [2:0] HeaderPairs = 3'd2;
  localparam logic [2:0] KeptPairs = HeaderPairs + 3'd4;

  // Each of the four words in progress has a share of these. The syndromes are the sum of its
  // nibbles, and their value as a polynomial at 2, which is kept apart for low and high nibbles.
  logic [63:0] lows_q, highs_q;
  logic [15:0] sums_q, low_values_q, high_values_q;
  logic [31:0] header_q;
  logic [11:0] length_q;
  logic [2:0] pair_q, place_q;  // within the packet, and within the word
  logic second_half_q, open_q;
  logic [1:0] bad_q;  // the payload, the header

  // The same, as they stand between one symbol of a clock and the next.
  /* verilator lint_off BLKSEQ */
  logic [63:0] lows, highs;
  logic [15:0] sums, low_values, high_values;
  logic [31:0] header;
  logic [11:0] length;
  logic [2:0] pair, place;
  logic second_half, open;
  logic [1:0] bad;

  // Payload words are longer than a clock, so a clock completes one lot at most.
  logic [127:0] whole;
  logic [2:0] whole_pair;

  // Each of four nibbles times 2 in GF(16), by x^4 + x + 1.
  function automatic logic [15:0] doubled(input logic [15:0] v);
    doubled = ((v & 16'h7777) << 1) ^ ((v & 16'h8888) >> 2) ^ ((v & 16'h8888) >> 3);
  endfunction

  // Sixteen bytes, from their nibbles.
  function automatic logic [127:0] joined(input logic [63:0] high, input logic [63:0] low);
    for (int i = 0; i < 16; i++) joined[8*i+:8] = {high[4*i+:4], low[4*i+:4]};
  endfunction

  function automatic logic [63:0] shifted(input logic [63:0] words, input logic [15:0] nibbles);
    for (int i = 0; i < 4; i++) shifted[16*i+:16] = {nibbles[4*i+:4], words[16*i+4+:12]};
  endfunction

  task automatic end_words(input logic four_lanes);
    logic [15:0] syndromes;
    logic [31:0] bytes;
    syndromes = sums | (doubled(low_values) ^ high_values);
    if (!four_lanes) syndromes[15:8] = '0;
    if (pair < HeaderPairs) begin
      for (int i = 0; i < 4; i++) bytes[8*i+:8] = {highs[16*i+12+:4], lows[16*i+12+:4]};
      header = four_lanes ? bytes : {bytes[15:0], header[31:16]};
      if (syndromes != '0) bad[0] = 1'b1;
    end else begin
      whole = joined(highs, lows);
      whole_pair = pair;
      if (syndromes != '0) bad[1] = 1'b1;
    end
    if (pair < KeptPairs) pair = pair + (four_lanes ? 3'd2 : 3'd1);
    {sums, low_values, high_values} = '0;
  endtask

  // `bytes` has one from each lane.
  task automatic take_bytes(input logic [31:0] bytes, input logic one_lane, input logic four_lanes);
    logic [15:0] low, high;
    logic is_parity;
    low = {bytes[27:24], bytes[19:16], one_lane ? bytes[7:4] : bytes[11:8], bytes[3:0]};
    high = {
      bytes[23:20],
      bytes[31:28],
      one_lane ? bytes[3:0] : bytes[7:4],
      one_lane ? bytes[7:4] : bytes[15:12]
    };
    is_parity = place == (pair < HeaderPairs ? 3'd1 : 3'd4);
    if (!second_half) begin
      sums = sums ^ low;
      low_values = doubled(doubled(low_values)) ^ low;
      if (!is_parity) lows = shifted(lows, low);
    end
    if (second_half || !one_lane) begin
      sums = sums ^ high;
      high_values = doubled(doubled(high_values)) ^ high;
      if (!is_parity) highs = shifted(highs, high);
    end
    place = is_parity ? '0 : place + 3'd1;
    if (is_parity) begin
      second_half = one_lane && !second_half;
      if (!second_half) end_words(four_lanes);
    end
    if (length != '1) length = length + 12'd1;
  endtask

  // Anything but SE or SS breaks a packet off, which is the framer's to report.
  task automatic end_packet(input logic [8:0] symbol);
    if (open && (symbol == panelsim_pkg::Se || symbol == panelsim_pkg::Ss)) begin
      valid_o <= 1'b1;
      header_o <= header;
      length_o <= length;
      {err_payload_o, err_header_o} <= bad;
    end
    {sums, low_values, high_values, length, pair, place, second_half, bad} = '0;
  endtask

  task automatic follow_slots;
    /* verilator lint_off UNUSEDSIGNAL */
    logic [255:0] symbols;
    logic [3:0] lanes;
    /* verilator lint_on UNUSEDSIGNAL */
    symbols = 256'(symbols_i);
    lanes = 4'(enable_i);
    lows = lows_q;
    highs = highs_q;
    {sums, low_values, high_values} = {sums_q, low_values_q, high_values_q};
    {header, length, pair, place} = {header_q, length_q, pair_q, place_q};
    {second_half, open, bad} = {second_half_q, open_q, bad_q};
    whole = '0;
    whole_pair = '0;

    for (int i = 0; i < panelsim_pkg::Slots; i++) begin
      if (slots_i[i])
        take_bytes({symbols[192+16*i+:8], symbols[128+16*i+:8], symbols[64+16*i+:8],
                    symbols[16*i+:8]}, !lanes[1], lanes[3]);
      else end_packet(symbols[16*i+:9]);
      open = slots_i[i];
    end
    for (int i = 0; i < 4; i++) begin
      if (whole_pair == HeaderPairs + 3'(lanes[3] ? i - i % 2 : i))
        payload_o[64*i+:64] <= lanes[3] && i % 2 == 1 ? whole[127:64] : whole[63:0];
    end

    lows_q <= lows;
    highs_q <= highs;
    {sums_q, low_values_q, high_values_q} <= {sums, low_values, high_values};
    {header_q, length_q, pair_q, place_q} <= {header, length, pair, place};
    {second_half_q, open_q, bad_q} <= {second_half, open, bad};
  endtask

  always_ff @(posedge clk_i) begin : collect
    valid_o <= 1'b0;
    if (slots_i != '0 || open_q) follow_slots();
    if (!rst_ni) begin
      {sums_q, low_values_q, high_values_q} <= '0;
      {length_q, pair_q, place_q, second_half_q, open_q, bad_q} <= '0;
      {valid_o, header_o, length_o, err_header_o, err_payload_o} <= '0;
    end
  end
  /* verilator lint_on BLKSEQ */

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("a packet is not empty", !valid_o || length_o != '0)
  `PANELSIM_ASSERT("a word ends with its parity", place_q <= (pair_q < HeaderPairs ? 3'd1 : 3'd4))
`endif
endmodule
/* verilator lint_on MULTIDRIVEN */

`default_nettype wire
