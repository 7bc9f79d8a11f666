// Times the first pulse of one sync signal after a line's last pixel.
//
// The level under the last pixel is taken as idle, so either polarity is measured. Positions count
// samples from the start of the line, and the results appear with the raster monitor's line.
`default_nettype none

module panelsim_sync_timer (
    input  wire logic        clk_i,
    input  wire logic        rst_ni,
    input  wire logic [3:0]  level_i,
    input  wire logic [3:0]  de_fall_i,
    input  wire logic [3:0]  line_start_i,
    input  wire logic [31:0] position_i,  // of the first slot

    output logic        idle_o,
    output logic [1:0]  edges_o,  // saturates at 3
    output logic [31:0] lead_o,
    output logic [31:0] trail_o
);
  logic level_q, idle_q;
  logic [1:0] edges_q;
  logic [31:0] lead_q, trail_q;

  always_ff @(posedge clk_i) begin : timing
    logic level, idle;
    logic [1:0] edges;
    logic [31:0] position, lead, trail;
    if (level_i != {4{level_q}} || (de_fall_i | line_start_i) != '0) begin
      level = level_q;
      idle = idle_q;
      edges = edges_q;
      lead = lead_q;
      trail = trail_q;
      position = position_i;
      for (int i = 0; i < panelsim_pkg::Slots; i++) begin
        if (de_fall_i[i]) begin
          idle  = level;
          edges = 2'd0;
        end
        if (level_i[i] != level) begin
          if (edges == 2'd0) lead = position;
          if (edges == 2'd1) trail = position;
          if (edges != 2'd3) edges = edges + 2'd1;
        end
        if (line_start_i[i]) begin
          idle_o  <= idle;
          edges_o <= edges;
          lead_o  <= lead;
          trail_o <= trail;
          position = '0;
        end
        level = level_i[i];
        position = position + 32'd1;
      end
      level_q <= level;
      idle_q  <= idle;
      edges_q <= edges;
      lead_q  <= lead;
      trail_q <= trail;
    end
    if (!rst_ni) begin
      {level_q, idle_q, edges_q, idle_o, edges_o} <= '0;
      lead_q  <= '0;
      trail_q <= '0;
      lead_o  <= '0;
      trail_o <= '0;
    end
  end
endmodule

`default_nettype wire
