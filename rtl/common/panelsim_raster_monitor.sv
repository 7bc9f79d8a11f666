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
    input  wire logic cfg_flagged_i,  // the link flags its vertical blanking

    input  wire logic       valid_i,
    input  wire logic [3:0] de_i,
    input  wire logic       blank_flag_i,
    input  wire logic       stop_i,  // the link says that there is no video

    // For the sync timers, in the same clock as de_i.
    output logic [3:0]  de_fall_o,
    output logic [3:0]  line_start_o,
    output logic [31:0] position_o,  // of the first slot, from the start of the line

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
  // How much is known of the line period, which tells a vertical blanking from a horizontal one.
  typedef enum logic [1:0] {
    NoLine,         // DE has not risen yet
    PeriodUnknown,  // no line has ended yet
    PeriodGuessed,  // from one line
    PeriodSteady    // two lines in a row have agreed
  } state_e;

  state_e state_q;
  logic de_q, broken_q;
  logic flagged_q;  // the blanking flag came in this line
  logic after_last_q;  // the line before was a frame's last
  logic [31:0] active_q, period_q, previous_total_q;
  logic [31:0] gap_before_q;  // how long DE was low before this line

  // Gives {where DE falls, where a line starts}. A rise too soon after another starts no line, so
  // there is at most one line a clock.
  function automatic logic [7:0] find_edges(input logic [3:0] de, input logic de_last,
                                            input logic in_line, input logic [31:0] position);
    logic [3:0] de_before, rises;
    de_before = de << 1 | 4'(de_last);
    rises = de & ~de_before;
    if (in_line && position < 32'd4) rises = rises & ~(4'hf >> position);
    find_edges = {de_before & ~de, rises & (~rises + 4'd1)};
  endfunction

  always_comb begin
    {de_fall_o, line_start_o} = '0;
    if (valid_i && !stop_i && de_i != {4{de_q}})
      {de_fall_o, line_start_o} = find_edges(de_i, de_q, state_q != NoLine, position_o);
  end

  // Within an eighth.
  function automatic logic alike(input logic [31:0] a, input logic [31:0] b);
    alike = (a > b ? a - b : b - a) <= a >> 3;
  endfunction

  // Takes the clock's four samples in turn. If a line ends in them, or with the link, gives its
  // lengths.
  task automatic follow_slots(input logic valid, input logic [31:0] first_position,
                              output logic ended, output logic [31:0] line_active,
                              output logic [31:0] line_total);
    logic [31:0] position, active;
    logic [3:0] falls, starts;
    logic broken, de;
    position = first_position;
    active = active_q;
    broken = broken_q;
    de = de_q;
    {falls, starts} = valid ? find_edges(de_i, de, state_q != NoLine, position) : '0;
    started_o <= starts;
    ended = !valid;
    line_active = de ? position : active;
    line_total = position;
    line_broken_o <= broken;
    for (int i = 0; i < panelsim_pkg::Slots; i++) begin
      if (falls[i]) active = position;
      if (starts[i]) begin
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
  endtask

  // Until two lines agree, a line's own length is the only measure of the gap before it.
  function automatic logic starts_frame(input state_e state, input logic valid,
                                        input logic [31:0] total);
    starts_frame = after_last_q ||
        (!cfg_flagged_i && valid && state != PeriodSteady && gap_before_q > total);
  endfunction

  function automatic logic ends_frame(input state_e state, input logic flagged,
                                      input logic [31:0] gap);
    ends_frame = cfg_flagged_i ? flagged : state != PeriodUnknown && gap > period_q;
  endfunction

  task automatic learn_period(input state_e state, input logic first, input logic [31:0] total);
    if (alike(total, previous_total_q)) begin
      period_q <= total;
      state_q  <= PeriodSteady;
    end else if (state == PeriodUnknown || (state == PeriodGuessed && first)) begin
      period_q <= total;
      state_q  <= PeriodGuessed;
    end
    previous_total_q <= total;
  endtask

  task automatic report_line(input state_e state, input logic valid, input logic flagged,
                             input logic [31:0] active, input logic [31:0] total);
    state_e known;
    logic first, last;
    first = starts_frame(state, valid, total);
    // A period that cannot hold a frame's first line was learned from noise.
    known = state;
    if (first && active >= period_q) known = PeriodUnknown;
    last  = ends_frame(known, flagged, total - active);
    line_valid_o <= 1'b1;
    line_first_o <= first;
    line_last_o <= last;
    line_cut_o <= !valid;
    line_active_o <= active;
    line_total_o <= total;
    frame_lines_o <= (first ? '0 : frame_lines_o) + 32'd1;
    frame_total_o <= (first ? '0 : frame_total_o) + total;
    after_last_q <= last;
    gap_before_q <= total - active;
    learn_period(known, first, total);
  endtask

  always_ff @(posedge clk_i) begin : measure
    state_e state;
    logic valid, ended, flagged;
    logic [31:0] position, active, total;

    valid = valid_i && !stop_i;
    started_o <= '0;
    line_valid_o <= 1'b0;
    position = position_o;
    flagged = flagged_q || blank_flag_i;
    flagged_q <= flagged;

    // Most clocks have no edge of DE. The position stops at 2^31, so that it cannot wrap.
    if (valid && de_i == {4{de_q}}) begin
      if (!position[31]) position_o <= position + 32'd4;
    end else begin
      state = state_q;
      follow_slots(valid, position, ended, active, total);
      if (ended && state != NoLine) begin
        report_line(state, valid, flagged, active, total);
      end else if (ended) begin
        gap_before_q <= total;
        after_last_q <= flagged;
        state_q <= PeriodUnknown;
      end
      if (ended && valid) flagged_q <= 1'b0;
    end

    if (!valid || !rst_ni) begin
      state_q <= NoLine;
      {de_q, broken_q, after_last_q} <= '0;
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

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("at most one line starts in a clock", (started_o & (started_o - 4'd1)) == '0)
  `PANELSIM_ASSERT("a line ends with the next or with the link",
      !line_valid_o || line_cut_o || started_o != '0)
  `PANELSIM_ASSERT("a line holds its active part", !line_valid_o || line_active_o <= line_total_o)
  `PANELSIM_ASSERT("the state says whether there is a period",
      (period_q != '0) == (state_q == PeriodGuessed || state_q == PeriodSteady))
`endif
endmodule

`default_nettype wire
