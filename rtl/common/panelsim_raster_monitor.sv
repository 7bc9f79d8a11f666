// Finds lines and frames in DE and measures each of them, four samples a clock.
//
// A line runs from one rise of DE to the next, so a frame's last line includes the vertical
// blanking. It is the last when DE then stays low for longer than a whole line, or, on a link that
// flags its vertical blanking, when that flag came. A line is reported as the next one starts, or
// as the link goes away.
`default_nettype none

module panelsim_raster_monitor (
    input  wire logic clk_i,
    input  wire logic rst_ni,
    input  wire logic cfg_flagged_i,

    input  wire logic       valid_i,
    input  wire logic [3:0] de_i,
    input  wire logic       blank_flag_i,

    // For the sync timers, in the same clock as de_i.
    output logic [3:0]  de_fall_o,
    output logic [3:0]  line_start_o,
    output logic [31:0] position_o,

    // One clock later.
    output logic [3:0]  started_o,      // the slot in which a line began
    output logic        line_valid_o,
    output logic        line_first_o,
    output logic        line_last_o,
    output logic        line_cut_o,     // the link went away, so the total is not known
    output logic        line_broken_o,  // DE rose again within four samples
    output logic [31:0] line_active_o,
    output logic [31:0] line_total_o,
    output logic [31:0] frame_lines_o,  // so far, with this line
    output logic [31:0] frame_total_o
);
  logic de_q, in_line_q, broken_q, flagged_q, after_last_q, period_steady_q;
  logic [3:0] de_before;
  logic [31:0] active_q, gap_before_q, period_q, previous_total_q;

  // A rise too soon after another starts no line, so there is at most one line a clock.
  assign de_before = {de_i[2:0], de_q};
  always_comb begin
    de_fall_o = '0;
    line_start_o = '0;
    if (valid_i && de_i != de_before) begin
      de_fall_o = de_before & ~de_i;
      line_start_o = de_i & ~de_before;
      if (in_line_q && position_o < 32'd4) line_start_o = line_start_o & ~(4'hf >> position_o);
      line_start_o = line_start_o & (~line_start_o + 4'd1);
    end
  end

  function automatic logic alike(input logic [31:0] a, input logic [31:0] b);
    alike = (a > b ? a - b : b - a) <= a >> 3;
  endfunction

  always_ff @(posedge clk_i) begin : measure
    logic ended, broken, de, first, last, flagged, steady;
    logic [31:0] position, active, line_active, line_total, period, previous_total;

    started_o <= line_start_o;
    line_valid_o <= 1'b0;
    position = position_o;
    flagged = flagged_q || blank_flag_i;
    flagged_q <= flagged;

    if (valid_i && de_i == {4{de_q}}) begin
      if (!position[31]) position_o <= position + 32'd4;
    end else begin
      period = period_q;
      previous_total = previous_total_q;
      steady = period_steady_q;
      active = active_q;
      broken = broken_q;
      de = de_q;
      ended = !valid_i;
      line_active = de_q ? position : active;
      line_total = position;
      line_broken_o <= broken;
      for (int i = 0; i < panelsim_pkg::Slots; i++) begin
        if (de_fall_o[i]) active = position;
        if (line_start_o[i]) begin
          ended = 1'b1;
          line_active = active;
          line_total = position;
          line_broken_o <= broken;
          broken = 1'b0;
          position = '0;
        end else if (de_i[i] && !de) begin
          broken = 1'b1;
        end
        de = de_i[i];
        position = position + 32'd1;
      end
      position_o <= position;
      active_q <= active;
      broken_q <= broken;
      de_q <= de;

      if (ended && in_line_q) begin
        if (cfg_flagged_i) begin
          last  = flagged;
          first = after_last_q;
        end else begin
          // Until two lines agree, a line's own length is the only measure of the gap before it.
          last  = period != '0 && line_total - line_active > period;
          first = after_last_q || (valid_i && !steady && gap_before_q > line_total);
        end
        line_valid_o <= 1'b1;
        line_first_o <= first;
        line_last_o <= last;
        line_cut_o <= !valid_i;
        line_active_o <= line_active;
        line_total_o <= line_total;
        frame_lines_o <= (first ? '0 : frame_lines_o) + 32'd1;
        frame_total_o <= (first ? '0 : frame_total_o) + line_total;
        after_last_q <= last;
        gap_before_q <= line_total - line_active;
        previous_total_q <= line_total;
        if (alike(line_total, previous_total)) begin
          period_q <= line_total;
          period_steady_q <= 1'b1;
        end else if (period == '0 || (first && !steady)) begin
          period_q <= line_total;
        end
      end else if (ended) begin
        gap_before_q <= line_total;
        after_last_q <= flagged;
      end
      if (ended) in_line_q <= 1'b1;
      if (ended && valid_i) flagged_q <= 1'b0;
    end

    if (!valid_i || !rst_ni) begin
      {de_q, in_line_q, broken_q, after_last_q, period_steady_q} <= '0;
      position_o <= '0;
      active_q <= '0;
      gap_before_q <= '0;
      period_q <= '0;
      previous_total_q <= '0;
      flagged_q <= blank_flag_i;
    end
    if (!rst_ni) begin
      {started_o, line_valid_o, line_first_o, line_last_o, line_cut_o, line_broken_o} <= '0;
      flagged_q <= 1'b0;
      line_active_o <= '0;
      line_total_o <= '0;
      frame_lines_o <= '0;
      frame_total_o <= '0;
    end
  end
endmodule

`default_nettype wire
