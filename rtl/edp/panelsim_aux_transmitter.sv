// Manchester transmitter of the AUX channel: 1 Mbit/s from a 16 MHz clock.
`default_nettype none

module panelsim_aux_transmitter (
    input  wire logic       clk_i,
    input  wire logic       rst_ni,
    input  wire logic       start_i,
    input  wire logic [4:0] length_i,
    input  wire logic [7:0] byte_i,  // the one at index_o

    output logic [4:0] index_o,
    output logic       aux_o,
    output logic       driving_o
);
  // Ten zeros of precharge and sixteen of SYNC.
  localparam logic [5:0] PreambleHalves = 6'd52;

  typedef enum logic [1:0] {
    Preamble,
    SyncEnd,
    Data,
    Stop
  } state_e;

  state_e state_q;
  logic [2:0] divider_q;
  logic [5:0] half_q;
  logic sending_q;

  always_ff @(posedge clk_i) begin
    divider_q <= divider_q + 3'd1;
    driving_o <= sending_q;
    case (state_q)
      Preamble: aux_o <= half_q[0];
      Data: aux_o <= byte_i[~half_q[3:1]] ^ half_q[0];
      default: aux_o <= !half_q[2];
    endcase

    if (!sending_q) begin
      sending_q <= start_i;
      state_q <= Preamble;
      {divider_q, half_q, index_o} <= '0;
    end else if (divider_q == '1) begin
      half_q <= half_q + 6'd1;
      if (state_q == Preamble && half_q == PreambleHalves - 6'd1) begin
        state_q <= SyncEnd;
        half_q  <= '0;
      end else if (state_q == SyncEnd && half_q == 6'd7) begin
        state_q <= Data;
        half_q  <= '0;
      end else if (state_q == Data && half_q == 6'd15) begin
        if (index_o + 5'd1 == length_i) state_q <= Stop;
        else index_o <= index_o + 5'd1;
        half_q <= '0;
      end else if (state_q == Stop && half_q == 6'd7) begin
        sending_q <= 1'b0;
      end
    end
    if (!rst_ni) {sending_q, driving_o, aux_o} <= '0;
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("it sends no byte past the length", !sending_q || index_o < length_i)
`endif
endmodule

`default_nettype wire
