// The EDID memory on the DDC pins: an I2C target at address 50, with its segment pointer at 30.
//
// It acts only on changes of its pins, two clocks after them, so a simulation can leave out the
// clocks in between.
`default_nettype none

module panelsim_ddc_target (
    input  wire logic clk_i,
    input  wire logic rst_ni,
    input  wire logic scl_i,
    input  wire logic sda_i,
    output logic      sda_low_o,

    output logic [9:0]      edid_address_o,
    input  wire logic [7:0] edid_data_i
);
  localparam logic [6:0] EdidAddress = 7'h50;
  localparam logic [7:0] SegmentWrite = 8'h60;

  typedef enum logic [2:0] {
    Idle,
    Address,
    Offset,
    Segment,
    Read
  } state_e;

  state_e state_q;
  logic scl_q, sda_q, scl_before_q, sda_before_q;
  logic [7:0] shift_q;
  logic [3:0] bits_q;  // rises of SCL in this byte; the ninth is the acknowledge

  always_ff @(posedge clk_i) begin
    {scl_q, sda_q, scl_before_q, sda_before_q} <= {scl_i, sda_i, scl_q, sda_q};

    if (scl_q && scl_before_q && sda_q != sda_before_q) begin
      // START, or STOP, which also resets the segment.
      if (sda_q) state_q <= Idle;
      else state_q <= Address;
      if (sda_q) edid_address_o[9:8] <= '0;
      {bits_q, sda_low_o} <= '0;
    end else if (scl_q && !scl_before_q) begin
      shift_q <= {shift_q[6:0], sda_q};
      bits_q  <= bits_q + 4'd1;
    end else if (!scl_q && scl_before_q) begin
      sda_low_o <= 1'b0;
      if (bits_q == 4'd8) begin
        state_q <= Idle;
        if (state_q == Read) begin
          state_q <= Read;
          edid_address_o[7:0] <= edid_address_o[7:0] + 8'd1;
        end else if (state_q == Address && shift_q[7:1] == EdidAddress) begin
          if (shift_q[0]) state_q <= Read;
          else state_q <= Offset;
          sda_low_o <= 1'b1;
        end else if (state_q == Address && shift_q == SegmentWrite) begin
          state_q   <= Segment;
          sda_low_o <= 1'b1;
        end else if (state_q == Offset || state_q == Segment) begin
          if (state_q == Offset) edid_address_o[7:0] <= shift_q;
          else edid_address_o[9:8] <= shift_q[1:0];
          sda_low_o <= 1'b1;
        end
      end else if (bits_q == 4'd9) begin
        bits_q <= '0;
        if (state_q == Read && shift_q[0]) state_q <= Idle;
        else if (state_q == Read) sda_low_o <= !edid_data_i[7];
      end else if (state_q == Read) begin
        sda_low_o <= !edid_data_i[~bits_q[2:0]];
      end
    end

    if (!rst_ni) begin
      state_q <= Idle;
      {scl_q, sda_q, scl_before_q, sda_before_q} <= '1;
      {shift_q, bits_q, sda_low_o, edid_address_o} <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("it holds SDA only in a transfer or to acknowledge",
      !sda_low_o || state_q == Read || bits_q == 4'd8 || bits_q == 4'd9)
`endif
endmodule

`default_nettype wire
