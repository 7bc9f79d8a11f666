// Times the first pulse of one sync signal after a line's last pixel, and the extremes of them all.
//
// The level under the last pixel is taken as idle, so either polarity is measured. Positions count
// samples from the start of the line, and the results appear with the raster monitor's line.
`default_nettype none

module panelsim_sync_timer (
    input  wire logic        clk_i,
    input  wire logic        rst_ni,
    input  wire logic [3:0]  level_i,
    input  wire logic [3:0]  de_i,
    input  wire logic [3:0]  de_fall_i,
    input  wire logic [3:0]  line_start_i,
    input  wire logic [31:0] position_i,  // of the first slot

    output logic        idle_o,
    output logic [1:0]  edges_o,  // saturates at 3
    output logic [31:0] lead_o,
    output logic [31:0] trail_o,
    output logic        under_de_o,  // it changed between two of the line's pixels

    output logic [31:0] narrowest_o,
    output logic [31:0] widest_o,
    output logic [31:0] shortest_gap_o,  // from one pulse's start to the next
    output logic [31:0] longest_gap_o    // the same, or to the end of the line
);
  logic level_q, idle_q, under_de_q;
  logic [1:0] edges_q;
  logic [31:0] lead_q, trail_q, latest_lead_q;
  logic [31:0] narrowest_q, widest_q, shortest_gap_q, longest_gap_q;

  always_ff @(posedge clk_i) begin : timing
    logic level, idle, under_de;
    logic [1:0] edges;
    logic [31:0] position, lead, trail, latest_lead, span;
    logic [31:0] narrowest, widest, shortest_gap, longest_gap;
    if (level_i != {4{level_q}} || (de_fall_i | line_start_i) != '0) begin
      level = level_q;
      idle = idle_q;
      edges = edges_q;
      lead = lead_q;
      trail = trail_q;
      under_de = under_de_q;
      latest_lead = latest_lead_q;
      narrowest = narrowest_q;
      widest = widest_q;
      shortest_gap = shortest_gap_q;
      longest_gap = longest_gap_q;
      position = position_i;
      for (int i = 0; i < panelsim_pkg::Slots; i++) begin
        if (de_fall_i[i]) begin
          idle = level;
          edges = 2'd0;
          narrowest = '1;
          widest = '0;
          shortest_gap = '1;
          longest_gap = '0;
        end
        if (level_i[i] != level) begin
          span = position - latest_lead;
          if (level != idle) begin
            if (span < narrowest) narrowest = span;
            if (span > widest) widest = span;
          end else begin
            if (edges != 2'd0 && span < shortest_gap) shortest_gap = span;
            if (edges != 2'd0 && span > longest_gap) longest_gap = span;
            latest_lead = position;
          end
          if (de_i[i] && !line_start_i[i]) under_de = 1'b1;
          if (edges == 2'd0) lead = position;
          if (edges == 2'd1) trail = position;
          if (edges != 2'd3) edges = edges + 2'd1;
        end
        if (line_start_i[i]) begin
          span = position - latest_lead;
          idle_o <= idle;
          edges_o <= edges;
          lead_o <= lead;
          trail_o <= trail;
          under_de_o <= under_de;
          narrowest_o <= narrowest;
          widest_o <= widest;
          shortest_gap_o <= shortest_gap;
          longest_gap_o <= span > longest_gap ? span : longest_gap;
          under_de = 1'b0;
          position = '0;
        end
        level = level_i[i];
        position = position + 32'd1;
      end
      level_q <= level;
      idle_q <= idle;
      edges_q <= edges;
      lead_q <= lead;
      trail_q <= trail;
      under_de_q <= under_de;
      latest_lead_q <= latest_lead;
      narrowest_q <= narrowest;
      widest_q <= widest;
      shortest_gap_q <= shortest_gap;
      longest_gap_q <= longest_gap;
    end
    if (!rst_ni) begin
      {level_q, idle_q, edges_q, idle_o, edges_o, under_de_q, under_de_o} <= '0;
      lead_q <= '0;
      trail_q <= '0;
      latest_lead_q <= '0;
      narrowest_q <= '0;
      widest_q <= '0;
      shortest_gap_q <= '0;
      longest_gap_q <= '0;
      lead_o <= '0;
      trail_o <= '0;
      narrowest_o <= '0;
      widest_o <= '0;
      shortest_gap_o <= '0;
      longest_gap_o <= '0;
    end
  end
endmodule

`default_nettype wire
