// Follows the control symbols of the main link: drops the fill, and picks out pixel bytes, VB-ID
// and the main stream attributes. Either framing is accepted, and other packets are skipped.
//
// Lane 0 leads, and a lane whose control symbols differ from it is an error.
`default_nettype none

module panelsim_edp_framer #(
    parameter int Lanes = 4
) (
    input  wire logic                clk_i,
    input  wire logic                rst_ni,
    input  wire logic [Lanes-1:0]    enable_i,
    input  wire logic [3:0]          valid_i,
    input  wire logic [64*Lanes-1:0] symbols_i,

    output logic [64*Lanes-1:0] symbols_o,
    output logic [3:0]          de_o,       // from BE until BS
    output logic [3:0]          pixel_slots_o,
    output logic                line_begin_o,
    output logic [3:0]          msa_slots_o,
    output logic                msa_end_o,  // an MSA of the right length is complete

    output logic       vbid_valid_o,
    output logic [7:0] vbid_o,        // by majority
    output logic [7:0] mvid_o,
    output logic       vbid_reset_o,  // it followed SR
    output logic       enhanced_o,
    output logic       packet_o,      // a secondary-data packet began

    // Of the last line, in symbols: the extremes from one FE (or the BE) to the next, and the sum.
    output logic [15:0] tu_min_o,
    output logic [15:0] tu_max_o,
    output logic [15:0] tu_sum_o,

    output logic err_lanes_o,
    output logic err_order_o,  // a control symbol where it does not belong
    output logic err_vbid_o,   // the copies differ
    output logic err_msa_o     // an MSA of the wrong length
);
  localparam logic [63:0] Controls = {4{16'd1 << panelsim_pkg::SymbolControl}};

  // In the first three states a clock without control symbols changes nothing.
  localparam logic [2:0] Blank = 3'd0;
  localparam logic [2:0] Pixels = 3'd1;
  localparam logic [2:0] Fill = 3'd2;
  localparam logic [2:0] Header = 3'd3;  // VB-ID, Mvid and Maud
  localparam logic [2:0] PacketStart = 3'd4;
  localparam logic [2:0] Packet = 3'd5;
  localparam logic [2:0] Msa = 3'd6;

  logic [2:0] state_q;
  logic [5:0] count_q;
  logic [31:0] copies_q;
  logic [15:0] tu_position_q, tu_min_q, tu_max_q, tu_sum_q;

  function automatic logic [7:0] majority(input logic [31:0] copies);
    logic [7:0] a, b, c, d;
    {a, b, c, d} = copies;
    majority = (a & b & c) | (a & b & d) | (a & c & d) | (b & c & d);
  endfunction

  always_ff @(posedge clk_i) begin : follow
    logic [255:0] symbols;
    logic [63:0] controls;
    logic [31:0] copies;
    logic [15:0] tu_position, tu_min, tu_max, tu_sum;
    logic [8:0] symbol;
    logic [5:0] count, header_length, msa_length;
    logic [3:0] lanes, de, pixel_slots, msa_slots;
    logic [2:0] state;

    symbols_o <= symbols_i;
    tu_position = tu_position_q;
    controls = '0;
    for (int lane = 0; lane < Lanes; lane++) controls = controls | symbols_i[64*lane+:64];
    {line_begin_o, msa_slots_o, msa_end_o, vbid_valid_o, packet_o} <= '0;
    {err_lanes_o, err_order_o, err_vbid_o, err_msa_o} <= '0;

    if ((controls & Controls) == '0 && state_q < Header) begin
      de_o <= state_q == Blank ? 4'h0 : 4'hf;
      pixel_slots_o <= state_q == Pixels ? 4'hf : 4'h0;
      tu_position_q <= tu_position + 16'd4;
    end else begin
      symbols = 256'(symbols_i);
      lanes = 4'(enable_i);
      header_length = lanes[3] ? 6'd3 : lanes[1] ? 6'd6 : 6'd12;
      msa_length = lanes[3] ? 6'd9 : lanes[1] ? 6'd18 : 6'd36;
      state = state_q;
      count = count_q;
      copies = copies_q;
      tu_min = tu_min_q;
      tu_max = tu_max_q;
      tu_sum = tu_sum_q;
      {de, pixel_slots, msa_slots} = '0;

      for (int i = 0; i < panelsim_pkg::Slots; i++) begin
        symbol = symbols[16*i+:9];
        tu_position = tu_position + 16'd1;
        for (int lane = 1; lane < Lanes; lane++) begin
          if (valid_i[i] && lanes[lane] && (symbol[8] || symbols[64*lane+16*i+8]) &&
              symbols[64*lane+16*i+:9] != symbol)
            err_lanes_o <= 1'b1;
        end

        if (!valid_i[i]) begin
          state = Blank;
        end else if (!symbol[8]) begin
          if (state == Pixels) begin
            pixel_slots[i] = 1'b1;
          end else if (state == Header) begin
            if (count == 6'd0 || count == 6'd3 || count == 6'd6 || count == 6'd9) begin
              for (int lane = 0; lane < Lanes; lane++) begin
                if (lanes[lane]) copies = {copies[23:0], symbols[64*lane+16*i+:8]};
              end
            end
            if (count == 6'd1) mvid_o <= symbol[7:0];
            count = count + 6'd1;
            if (count == header_length) begin
              vbid_valid_o <= 1'b1;
              vbid_o <= majority(copies);
              err_vbid_o <= copies != {4{copies[7:0]}};
              state = Blank;
            end
          end else if (state == Msa) begin
            msa_slots[i] = count < msa_length;
            if (count != '1) count = count + 6'd1;
          end else if (state == PacketStart) begin
            packet_o <= 1'b1;
            state = Packet;
          end
        end else if (symbol == panelsim_pkg::Fs) begin
          if (state == Pixels) state = Fill;
          else err_order_o <= 1'b1;
        end else if (symbol == panelsim_pkg::Fe) begin
          if (state == Pixels || state == Fill) begin
            if (tu_position < tu_min) tu_min = tu_position;
            if (tu_position > tu_max) tu_max = tu_position;
            tu_sum = tu_sum + tu_position;
            tu_position = '0;
            state = Pixels;
          end else begin
            err_order_o <= 1'b1;
          end
        end else if (symbol == panelsim_pkg::Bs || symbol == panelsim_pkg::Sr) begin
          // In enhanced framing this is also the fourth symbol, with no header byte before it.
          if (state != Header || count != '0) begin
            if (state > Pixels) err_order_o <= 1'b1;
            enhanced_o <= 1'b0;
          end
          tu_min_o <= tu_min;
          tu_max_o <= tu_max;
          tu_sum_o <= tu_sum;
          vbid_reset_o <= symbol == panelsim_pkg::Sr;
          state = Header;
          count = '0;
        end else if (symbol == panelsim_pkg::Bf || symbol == panelsim_pkg::Cp) begin
          if (state == Header && count == '0) enhanced_o <= 1'b1;
          else err_order_o <= 1'b1;
        end else if (symbol == panelsim_pkg::Be) begin
          if (state != Blank) err_order_o <= 1'b1;
          line_begin_o <= 1'b1;
          {tu_position, tu_max, tu_sum} = '0;
          tu_min = '1;
          state = Pixels;
        end else if (symbol == panelsim_pkg::Ss && (state == Blank || state == PacketStart)) begin
          state = state == Blank ? PacketStart : Msa;
          count = '0;
        end else if (symbol == panelsim_pkg::Ss && state == Packet) begin
          state = PacketStart;  // packets back to back may share one SE
        end else if (symbol == panelsim_pkg::Se && state >= PacketStart) begin
          if (state == Msa && count == msa_length) msa_end_o <= 1'b1;
          if (state == Msa && count != msa_length) err_msa_o <= 1'b1;
          state = Blank;
        end else begin
          err_order_o <= 1'b1;
        end
        de[i] = state == Pixels || state == Fill;
      end

      state_q <= state;
      count_q <= count;
      copies_q <= copies;
      tu_position_q <= tu_position;
      tu_min_q <= tu_min;
      tu_max_q <= tu_max;
      tu_sum_q <= tu_sum;
      de_o <= de;
      pixel_slots_o <= pixel_slots;
      msa_slots_o <= msa_slots;
    end

    if (!valid_i[3]) state_q <= Blank;
    if (!rst_ni) begin
      {state_q, count_q, de_o, pixel_slots_o, vbid_o, mvid_o, vbid_reset_o, enhanced_o} <= '0;
      {line_begin_o, msa_slots_o, msa_end_o, vbid_valid_o, packet_o} <= '0;
      {err_lanes_o, err_order_o, err_vbid_o, err_msa_o} <= '0;
      {tu_position_q, tu_min_q, tu_max_q, tu_sum_q} <= '0;
      {tu_min_o, tu_max_o, tu_sum_o} <= '0;
      copies_q <= '0;
    end
  end
endmodule

`default_nettype wire
