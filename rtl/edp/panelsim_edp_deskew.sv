// Delays each lane so that BS and SR leave on all lanes together.
//
// The skew is measured anew at every BS, and may be up to 15 symbols either way. Markers that do
// not reach every lane in that time are ignored. The latest lane is delayed by seven clocks.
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
    output logic                aligned_o
);
  localparam logic [63:0] Markers = {4{16'd1 << panelsim_pkg::SymbolMarker}};
  // Time for a measurement to end before the marker that began it is read.
  localparam logic [3:0] Margin = 4'd6;

  logic [3:0] write_q;
  logic [Lanes-1:0] found_q, arrived_q;
  logic [2*Lanes-1:0] slots_q;
  logic [3*Lanes-1:0] recent_q;
  logic [5*Lanes-1:0] arrivals_q;
  logic [2:0] age_q;
  logic busy_q;

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [63:0] ring_q[16];

    always_ff @(posedge clk_i) begin : delay_line
      logic [3:0] read;
      logic [5:0] late_bits;
      read = write_q - Margin - 4'(delays_o[4*lane+2+:2]);
      late_bits = {delays_o[4*lane+:2], 4'b0};
      ring_q[write_q] <= symbols_i[64*lane+:64];
      symbols_o[64*lane+:64] <=
          (ring_q[read] << late_bits) | ((ring_q[4'(read-4'd1)] >> 1) >> ~late_bits);
    end
  end

  always_ff @(posedge clk_i) begin : measure
    logic [63:0] any;
    logic [5*Lanes-1:0] arrivals;
    logic [4*Lanes-1:0] delays;
    logic [3*Lanes-1:0] recent;
    logic [2*Lanes-1:0] slots;
    logic [Lanes-1:0] found, arrived;
    logic [6:0] span;
    logic [2:0] age;
    logic [4:0] latest, delay;
    logic [3:0] markers, leading;
    logic fits;
    write_q <= write_q + 4'd1;
    any = '0;
    for (int lane = 0; lane < Lanes; lane++) any = any | symbols_i[64*lane+:64];

    if (busy_q || (any & Markers) != '0) begin
      found = found_q;
      slots = slots_q;
      recent = recent_q;
      arrived = arrived_q;
      age = age_q;
      busy_q <= (any & Markers) != '0 || (found_q | arrived_q) != '0;

      // Only the first marker of a group counts: enhanced framing and training send several.
      for (int lane = 0; lane < Lanes; lane++) begin
        for (int i = 0; i < 4; i++) markers[i] = symbols_i[64*lane+16*i+panelsim_pkg::SymbolMarker];
        span = {markers, recent[3*lane+:3]};
        leading = span[6:3] & ~(span[5:2] | span[4:1] | span[3:0]);
        found_q[lane] <= leading != '0;
        slots_q[2*lane+:2] <= {leading[3] || leading[2], leading[3] || leading[1]};
        recent_q[3*lane+:3] <= markers[3:1];
      end

      if ((found | arrived) != '0) begin
        arrivals = arrivals_q;
        latest = '0;
        for (int lane = 0; lane < Lanes; lane++) begin
          if (found[lane] && !arrived[lane]) arrivals[5*lane+:5] = {age, slots[2*lane+:2]};
          if (enable_i[lane] && arrivals[5*lane+:5] > latest) latest = arrivals[5*lane+:5];
        end
        fits = 1'b1;
        for (int lane = 0; lane < Lanes; lane++) begin
          delay = enable_i[lane] ? latest - arrivals[5*lane+:5] : '0;
          delays[4*lane+:4] = delay[3:0];
          if (delay[4]) fits = 1'b0;
        end
        arrivals_q <= arrivals;
        arrived_q <= arrived | found;
        age_q <= age + 3'd1;
        if ((arrived | found) == enable_i && fits) begin
          delays_o  <= delays;
          aligned_o <= 1'b1;
        end
        if ((arrived | found) == enable_i || age == 3'd4) {arrived_q, age_q} <= '0;
      end
    end
    if (!rst_ni) begin
      {write_q, found_q, slots_q, recent_q, busy_q} <= '0;
      {arrived_q, arrivals_q, age_q, delays_o, aligned_o} <= '0;
    end
  end
endmodule

`default_nettype wire
