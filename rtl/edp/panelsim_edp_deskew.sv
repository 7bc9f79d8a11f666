// Delays each lane so that BS and SR leave on all lanes together.
//
// The skew is measured anew at every BS, and may be up to 15 symbols either way. Markers that do
// not reach every lane in that time are ignored. The latest lane is delayed by EdpDeskewLatency.
`default_nettype none

module panelsim_edp_deskew #(
    parameter int Lanes = 4
) (
    input  wire logic                clk_i,
    input  wire logic                rst_ni,
    input  wire logic [Lanes-1:0]    enable_i,
    input  wire logic [64*Lanes-1:0] symbols_i,

    output logic [64*Lanes-1:0] symbols_o,
    output logic [4*Lanes-1:0]  delays_o,  // symbols, for each lane
    output logic                aligned_o,
    output logic                busy_o     // either stage of the measurement has work left
);
  localparam logic [63:0] Markers = {4{16'd1 << panelsim_pkg::SymbolMarker}};
  // Time for a measurement to end before the marker that began it is read.
  localparam logic [3:0] Margin = 4'(panelsim_pkg::EdpDeskewLatency - 1);
  localparam logic [2:0] LastAge = 3'd4;  // a measurement is given up after this clock

  logic [3:0] write_q;  // the place in the rings

  // The first stage finds markers.
  logic [Lanes-1:0] found_q;  // the lanes that had one in the clock before
  logic [Lanes-1:0] resets_q;  // those where it was SR
  logic [2*Lanes-1:0] slots_q;  // and in which slot
  logic [3*Lanes-1:0] recent_q;  // which of each lane's last three symbols were markers

  // The second times them. A measurement is under way while any lane has arrived.
  logic [Lanes-1:0] arrived_q;
  logic [5*Lanes-1:0] arrivals_q;  // in symbols, from the start of the measurement's first clock
  logic [2:0] age_q;  // clocks since then
  logic times_reset_q;  // it is one of SR

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [63:0] ring_q[16];

    always_ff @(posedge clk_i) begin : delay_line
      logic [63:0] late;
      logic [3:0] read;
      logic [5:0] late_bits;
      read = write_q - Margin - 4'(delays_o[4*lane+2+:2]);
      late_bits = {delays_o[4*lane+:2], 4'b0};
      late = (ring_q[read] << late_bits) | ((ring_q[4'(read-4'd1)] >> 1) >> ~late_bits);
      ring_q[write_q] <= symbols_i[64*lane+:64];
      symbols_o[64*lane+:64] <= late;
    end
  end

  // Only the first marker of a group counts: enhanced framing and training send several.
  task automatic find_markers;
    logic [3*Lanes-1:0] recent;
    logic [6:0] span;
    logic [3:0] markers, leading, resets;
    recent = recent_q;
    for (int lane = 0; lane < Lanes; lane++) begin
      for (int i = 0; i < 4; i++) markers[i] = symbols_i[64*lane+16*i+panelsim_pkg::SymbolMarker];
      for (int i = 0; i < 4; i++) resets[i] = symbols_i[64*lane+16*i+:9] == panelsim_pkg::Sr;
      span = {markers, recent[3*lane+:3]};
      leading = span[6:3] & ~(span[5:2] | span[4:1] | span[3:0]);
      found_q[lane] <= leading != '0;
      resets_q[lane] <= (leading & resets) != '0;
      slots_q[2*lane+:2] <= {leading[3] || leading[2], leading[3] || leading[1]};
      recent_q[3*lane+:3] <= markers[3:1];
    end
  endtask

  // Each lane waits for the latest. A skew that the rings cannot hold leaves the old delays.
  task automatic set_delays(input logic [5*Lanes-1:0] arrivals);
    logic [4*Lanes-1:0] delays;
    logic [4:0] latest, delay;
    logic fits;
    latest = '0;
    for (int lane = 0; lane < Lanes; lane++) begin
      if (enable_i[lane] && arrivals[5*lane+:5] > latest) latest = arrivals[5*lane+:5];
    end
    fits = 1'b1;
    for (int lane = 0; lane < Lanes; lane++) begin
      delay = enable_i[lane] ? latest - arrivals[5*lane+:5] : '0;
      delays[4*lane+:4] = delay[3:0];
      if (delay[4]) fits = 1'b0;
    end
    if (fits) begin
      delays_o  <= delays;
      aligned_o <= 1'b1;
    end
  endtask

  task automatic time_arrivals;
    logic [5*Lanes-1:0] arrivals;
    logic [Lanes-1:0] arrived, found;
    logic [2:0] age;
    logic times_reset;
    arrivals = arrivals_q;
    {arrived, age} = {arrived_q, age_q};
    // TPS2 repeats within the skew's range, so its markers may be paired wrongly. SR starts afresh.
    times_reset = times_reset_q && arrived != '0;
    if (resets_q != '0 && !times_reset) {arrived, age} = '0;
    if (resets_q != '0) times_reset = 1'b1;
    found = times_reset ? resets_q : found_q;
    times_reset_q <= times_reset;
    for (int lane = 0; lane < Lanes; lane++) begin
      if (found[lane] && !arrived[lane]) arrivals[5*lane+:5] = {age, slots_q[2*lane+:2]};
    end
    arrived = arrived | found;
    arrivals_q <= arrivals;
    arrived_q <= arrived;
    age_q <= age + 3'd1;
    if (arrived == enable_i) set_delays(arrivals);
    if (arrived == enable_i || age == LastAge) {arrived_q, age_q} <= '0;
  endtask

  always_ff @(posedge clk_i) begin : measure
    logic [63:0] any_lane;
    write_q <= write_q + 4'd1;
    any_lane = '0;
    for (int lane = 0; lane < Lanes; lane++) any_lane = any_lane | symbols_i[64*lane+:64];

    // Markers are rare, so the other clocks are skipped, for speed.
    if (busy_o || (any_lane & Markers) != '0) begin
      busy_o <= (any_lane & Markers) != '0 || (found_q | arrived_q) != '0;
      if ((found_q | arrived_q) != '0) time_arrivals();
      find_markers();
    end
    if (!rst_ni) begin
      {write_q, found_q, resets_q, slots_q, recent_q, busy_o} <= '0;
      {arrived_q, arrivals_q, age_q, times_reset_q, delays_o, aligned_o} <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("a measurement ends in time",
      age_q <= LastAge && (arrived_q != '0 || age_q == '0))
  `PANELSIM_ASSERT("no work is skipped", busy_o || (found_q | arrived_q) == '0)
  `PANELSIM_ASSERT("no lane is delayed before a measurement", aligned_o || delays_o == '0)
`endif
endmodule

`default_nettype wire
