// Carries out AUX requests: native ones on the DPCD, and I2C ones on the EDID.
//
// A request of the wrong length gets no reply. The EDID is at I2C address 50, with its segment
// pointer at 30. An I2C write that is deferred goes ahead all the same, so WRITE_STATUS_UPDATE has
// only to report on it; drivers send that bare, with the write's length, or with its data too.
`default_nettype none

module panelsim_aux_responder (
    input  wire logic       clk_i,
    input  wire logic       rst_ni,
    input  wire logic [5:0] cfg_defers_i,  // how often each request is put off
    input  wire logic       cfg_has_edid_i,
    input  wire logic       cfg_silent_i,  // only listen, as to a recording

    input  wire logic       byte_valid_i,
    input  wire logic [7:0] byte_i,
    input  wire logic       done_i,
    input  wire logic       error_i,
    output logic            listening_o,
    output logic            malformed_o,

    output logic [19:0]     address_o,
    output logic            read_o,
    output logic            write_o,
    output logic [7:0]      write_data_o,
    input  wire logic [7:0] read_data_i,
    input  wire logic       writable_i,

    output logic [9:0]      edid_address_o,
    input  wire logic [7:0] edid_data_i,

    output logic            send_o,
    output logic [4:0]      reply_length_o,
    output logic [7:0]      reply_byte_o,
    input  wire logic [4:0] reply_index_i,
    input  wire logic       sending_i
);
  localparam logic [7:0] Ack = 8'h00;
  localparam logic [7:0] Nack = 8'h10;
  localparam logic [7:0] Defer = 8'h20;
  localparam logic [7:0] I2cNack = 8'h40;
  localparam logic [7:0] I2cDefer = 8'h80;
  localparam logic [19:0] EdidAddress = 20'h50;
  localparam logic [19:0] SegmentAddress = 20'h30;
  localparam logic [7:0] TurnaroundClocks = 8'd160;

  typedef enum logic [1:0] {
    Listen,
    Execute,
    Turnaround,
    Reply
  } state_e;

  state_e state_q;
  logic [7:0] data_q[16];
  logic [7:0] status_q, length_q, wait_q;
  logic [5:0] deferred_q;
  logic [4:0] count_q, index_q;
  logic [3:0] command_q;
  logic native, reading, updating, keep_open, carries_data, whole_write, well_formed;
  logic known_device, finished;

  assign native = command_q[3];
  assign keep_open = command_q[2];
  assign reading = command_q[1:0] == 2'd1;
  assign updating = command_q[1:0] == 2'd2;
  assign carries_data = count_q != 5'd3 && !updating;
  assign whole_write = !reading && 8'(count_q) == length_q + 8'd5;
  assign well_formed = (native ? command_q[2:1] == '0 : command_q[1:0] != '1) &&
      (count_q == 5'd3 ? !native :
       length_q < 8'd16 && (whole_write || (count_q == 5'd4 && (reading || updating))));
  assign known_device = cfg_has_edid_i &&
      (address_o == EdidAddress || (address_o == SegmentAddress && !reading));
  assign finished = !carries_data || 8'(index_q) > length_q;

  assign listening_o = state_q == Listen;
  assign read_o = state_q == Execute && !finished && native && reading;
  assign write_o = state_q == Execute && !finished && native && !reading && writable_i;
  assign write_data_o = data_q[index_q[3:0]];
  assign reply_byte_o = reply_index_i == '0 ? status_q : data_q[4'(reply_index_i-5'd1)];

  always_ff @(posedge clk_i) begin
    {malformed_o, send_o} <= '0;
    case (state_q)
      Listen: begin
        if (byte_valid_i) begin
          if (count_q < 5'd3) {command_q, address_o} <= {address_o[15:0], byte_i};
          else if (count_q == 5'd3) length_q <= byte_i;
          else data_q[4'(count_q-5'd4)] <= byte_i;
          if (count_q != '1) count_q <= count_q + 5'd1;
        end
        {index_q, wait_q} <= '0;
        reply_length_o <= 5'd1;
        if (error_i || (done_i && (count_q < 5'd3 || !well_formed))) begin
          malformed_o <= 1'b1;
          count_q <= '0;
        end else if (done_i && deferred_q != cfg_defers_i) begin
          deferred_q <= deferred_q + 6'd1;
          status_q <= native ? Defer : I2cDefer;
          state_q <= !native && !reading && carries_data && known_device ? Execute : Turnaround;
        end else if (done_i) begin
          deferred_q <= '0;
          status_q <= native || known_device ? Ack : I2cNack;
          state_q <= native || known_device ? Execute : Turnaround;
        end
      end

      Execute:
      if (finished) begin
        if (!native && !keep_open) edid_address_o[9:8] <= '0;
        state_q <= Turnaround;
      end else if (native && !reading && !writable_i) begin
        status_q <= Nack;
        data_q[0] <= 8'(index_q);
        reply_length_o <= 5'd2;
        state_q <= Turnaround;
      end else begin
        index_q <= index_q + 5'd1;
        if (reading) begin
          data_q[index_q[3:0]] <= native ? read_data_i : edid_data_i;
          reply_length_o <= reply_length_o + 5'd1;
        end
        if (native) address_o <= address_o + 20'd1;
        else if (reading) edid_address_o[7:0] <= edid_address_o[7:0] + 8'd1;
        else if (address_o == SegmentAddress) edid_address_o[9:8] <= write_data_o[1:0];
        else if (index_q == '0) edid_address_o[7:0] <= write_data_o;
      end

      Turnaround: begin
        wait_q  <= wait_q + 8'd1;
        count_q <= '0;
        if (cfg_silent_i) begin
          state_q <= Listen;
        end else if (wait_q == TurnaroundClocks) begin
          send_o  <= 1'b1;
          wait_q  <= '0;
          state_q <= Reply;
        end
      end

      // The wait covers the transmitter's start, and then the echo of its STOP.
      default: begin
        wait_q <= sending_i ? '0 : wait_q + 8'd1;
        if (wait_q == 8'd4) state_q <= Listen;
      end
    endcase

    if (!rst_ni) begin
      state_q <= Listen;
      {malformed_o, send_o, status_q, length_q, wait_q, deferred_q, count_q, index_q} <= '0;
      {command_q, address_o, edid_address_o, reply_length_o} <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("a reply has at most 16 bytes of data", reply_length_o <= 5'd17)
  `PANELSIM_ASSERT("a reply starts only in its turn", !send_o || state_q == Reply)
`endif
endmodule

`default_nettype wire
