// Manchester receiver of the AUX channel, sampled at 16 MHz.
//
// It sorts the runs between edges by length, so it takes half-bits of 0.4 to 0.6 us, and it needs
// only four zeros of preamble.
`default_nettype none

module panelsim_aux_receiver (
    input  wire logic clk_i,
    input  wire logic rst_ni,
    input  wire logic enable_i,
    input  wire logic aux_i,  // low while the pair is undriven

    output logic       byte_valid_o,
    output logic [7:0] byte_o,
    output logic       done_o,   // STOP after whole bytes
    output logic       error_o,  // a message that began, and broke the line code
    output logic       busy_o
);
  localparam logic [5:0] ShortestHalf = 6'd5;
  localparam logic [5:0] LongestHalf = 6'd11;
  localparam logic [5:0] LongestWhole = 6'd22;
  localparam logic [5:0] Still = 6'd63;

  typedef enum logic [2:0] {
    Hunt,
    SyncLow,
    Data,
    StopHigh,
    StopLow
  } state_e;

  state_e state_q;
  logic level_q, mid_bit_q, changed, half, long_run;
  logic [2:0] halves_q, bits_q;
  logic [5:0] run_q, half_q, sync_high_q;

  assign changed = aux_i != level_q;
  assign half = run_q >= ShortestHalf && run_q <= LongestHalf;
  assign long_run = run_q > LongestWhole;
  assign busy_o = run_q != Still || state_q != Hunt;

  always_ff @(posedge clk_i) begin
    level_q <= aux_i;
    run_q <= changed ? 6'd1 : run_q + 6'(run_q != Still);
    {byte_valid_o, done_o, error_o} <= '0;

    case (state_q)
      Hunt:
      if (changed) begin
        halves_q <= half ? halves_q + 3'(halves_q != '1) : '0;
        if (half) half_q <= run_q;
        if (level_q && long_run && run_q != Still && halves_q >= 3'd6) state_q <= SyncLow;
        sync_high_q <= run_q;
      end

      // The high part included the last zero's second half. The low part is as long as that only
      // if it includes the first half of a zero.
      SyncLow:
      if (changed && long_run) begin
        mid_bit_q <= run_q >= sync_high_q - (half_q >> 1);
        bits_q <= 3'(run_q >= sync_high_q - (half_q >> 1));
        byte_o <= '0;
        state_q <= Data;
      end else if (changed || run_q == Still) begin
        error_o <= 1'b1;
        state_q <= Hunt;
      end

      Data:
      if (long_run && level_q && bits_q == '0) begin
        state_q <= StopHigh;
      end else if (long_run || (changed && (run_q < ShortestHalf || !(half || mid_bit_q)))) begin
        error_o <= 1'b1;
        state_q <= Hunt;
      end else if (changed && half && mid_bit_q) begin
        mid_bit_q <= 1'b0;
      end else if (changed) begin
        mid_bit_q <= 1'b1;
        byte_o <= {byte_o[6:0], level_q};
        bits_q <= bits_q + 3'd1;
        byte_valid_o <= bits_q == '1;
      end

      StopHigh:
      if (!level_q || run_q == Still) begin
        error_o <= level_q;
        state_q <= level_q ? Hunt : StopLow;
      end

      default:
      if (long_run || changed) begin
        done_o  <= long_run;
        error_o <= !long_run;
        state_q <= Hunt;
      end
    endcase

    if (!rst_ni || !enable_i) begin
      state_q <= Hunt;
      run_q <= Still;
      {mid_bit_q, halves_q, bits_q, half_q, sync_high_q} <= '0;
      {byte_valid_o, byte_o, done_o, error_o} <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("a message ends well or badly", !(done_o && error_o))
  `PANELSIM_ASSERT("a byte comes only within a message", !byte_valid_o || state_q == Data)
`endif
endmodule

`default_nettype wire
