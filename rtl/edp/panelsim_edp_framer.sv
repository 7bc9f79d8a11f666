// Follows the control symbols of the main link: drops the fill, and picks out pixel bytes, VB-ID,
// the main stream attributes and other packets. Either framing is accepted.
//
// A line of the stream looks like this, with SR in place of every 512th BS:
//
//   BE  pixels FS fill FE  pixels FS fill FE ... pixels  BS  VB-ID Mvid Maud  [SS SS MSA SE] ...
//       '-transfer unit-'                                    '----header---'  [SS packet SE]
//
// Enhanced framing sends BS BF BF BS for BS. The states follow lane 0, and a lane whose control
// symbols differ from it is an error. Each kind of symbol has a task, which the last block calls.
`default_nettype none

// Release 5.050 of Verilator takes a task for a second process, though only one block calls it.
/* verilator lint_off MULTIDRIVEN */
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
    output logic [3:0]          packet_slots_o,

    output logic       vbid_valid_o,
    output logic [7:0] vbid_o,        // by majority
    output logic       blanking_o,    // it has come, with the flag of the vertical blanking
    output logic       no_video_o,    // or with that of no video
    output logic [7:0] mvid_o,        // the first copy
    output logic       vbid_reset_o,  // it followed SR
    output logic       enhanced_o,
    output logic       packet_o,      // a secondary-data packet began

    output logic [31:0] vbid_time_o,  // when the header ended, by a count of symbols that wraps

    // Of the last line, in symbols: the extremes from one FE (or the BE) to the next.
    output logic [15:0] tu_min_o,
    output logic [15:0] tu_max_o,

    output logic err_lanes_o,
    output logic err_order_o,  // a control symbol where it does not belong
    output logic err_vbid_o,   // the copies differ
    output logic err_mvid_o,   // so do those of Mvid, in the last header
    output logic err_msa_o     // an MSA of the wrong length
);
  localparam logic [63:0] Controls = {4{16'd1 << panelsim_pkg::SymbolControl}};

  typedef enum logic [2:0] {
    Blank,
    Pixels,
    Fill,
    Header,
    PacketStart,  // after one SS: a second makes it an MSA, and data makes it a packet
    Packet,
    Msa
  } state_e;

  // How much of BS BF BF BS has come.
  typedef enum logic [1:0] {
    OneBs,
    OneBf,
    TwoBf,
    SecondBs
  } opening_e;

  state_e state_q;
  opening_e opening_q;
  logic [5:0] count_q;  // symbols of the header or the MSA so far
  logic [31:0] copies_q, mvids_q;  // of VB-ID and of Mvid
  logic [31:0] now_q;  // in symbols
  logic [15:0] tu_start_q, tu_min_q, tu_max_q;

  // The same, as they stand between one symbol of a clock and the next. The tasks share them, since
  // Yosys 0.23 silently treats an inout argument as an input.
  /* verilator lint_off BLKSEQ */
  state_e state;
  opening_e opening;
  logic after_sr;
  logic [5:0] count;
  logic [31:0] copies, mvids, now;
  logic [15:0] tu_start, tu_min, tu_max;

  function automatic logic in_line(input state_e s);
    in_line = s == Pixels || s == Fill;
  endfunction

  // In these states data is only passed on or dropped, never counted.
  function automatic logic waits_for_control(input state_e s);
    waits_for_control = s == Blank || in_line(s);
  endfunction

  // Each bit that is set in at least three of the four copies.
  function automatic logic [7:0] majority(input logic [31:0] bytes);
    logic [7:0] a, b, c, d;
    {a, b, c, d} = bytes;
    majority = (a & b & c) | (a & b & d) | (a & c & d) | (b & c & d);
  endfunction

  task automatic compare_lanes(input int slot, input logic [8:0] symbol);
    for (int lane = 1; lane < Lanes; lane++) begin
      if (enable_i[lane] && (symbol[8] || symbols_i[64*lane+16*slot+8]) &&
          symbols_i[64*lane+16*slot+:9] != symbol)
        err_lanes_o <= 1'b1;
    end
  endtask

  // The header is VB-ID, Mvid and Maud, four times over.
  task automatic take_header_byte(input int slot, input logic [5:0] length);
    logic [7:0] vbid;
    if (count == 6'd0 || count == 6'd3 || count == 6'd6 || count == 6'd9) begin
      for (int lane = 0; lane < Lanes; lane++) begin
        if (enable_i[lane]) copies = {copies[23:0], symbols_i[64*lane+16*slot+:8]};
      end
    end
    if (count == 6'd1 || count == 6'd4 || count == 6'd7 || count == 6'd10) begin
      for (int lane = 0; lane < Lanes; lane++) begin
        if (enable_i[lane]) mvids = {mvids[23:0], symbols_i[64*lane+16*slot+:8]};
      end
    end
    if (opening == OneBf || opening == TwoBf) err_order_o <= 1'b1;
    count = count + 6'd1;
    if (count == length) begin
      vbid = majority(copies);
      vbid_valid_o <= 1'b1;
      vbid_o <= vbid;
      blanking_o <= vbid[panelsim_pkg::VerticalBlankFlag];
      no_video_o <= vbid[panelsim_pkg::NoVideoFlag];
      mvid_o <= mvids[31:24];
      vbid_time_o <= now;
      enhanced_o <= opening != OneBs;
      err_vbid_o <= copies != {4{copies[7:0]}};
      err_mvid_o <= mvids != {4{mvids[7:0]}};
      state = Blank;
    end
  endtask

  // FS
  task automatic start_fill;
    if (state == Pixels) state = Fill;
    else err_order_o <= 1'b1;
  endtask

  // FE. A transfer unit with one symbol of fill has no FS.
  task automatic end_transfer_unit;
    logic [15:0] length;
    length = now[15:0] - tu_start;
    if (in_line(state)) begin
      if (length < tu_min) tu_min = length;
      if (length > tu_max) tu_max = length;
      tu_start = now[15:0];
      state = Pixels;
    end else begin
      err_order_o <= 1'b1;
    end
  endtask

  // BS or SR. In enhanced framing it comes again as the fourth symbol, before any header byte.
  task automatic start_blanking(input logic is_sr);
    if (state != Header || count != '0) begin
      if (state != Blank && state != Pixels) err_order_o <= 1'b1;
      opening = OneBs;
    end else begin
      if (opening != TwoBf || is_sr != after_sr) err_order_o <= 1'b1;
      opening = SecondBs;
    end
    tu_min_o <= tu_min;
    tu_max_o <= tu_max;
    after_sr = is_sr;
    state = Header;
    count = '0;
  endtask

  // BF, or CP, which takes its place under content protection.
  task automatic note_enhanced_framing;
    if (state == Header && count == '0 && opening == OneBs) opening = OneBf;
    else if (state == Header && count == '0 && opening == OneBf) opening = TwoBf;
    else err_order_o <= 1'b1;
  endtask

  // BE
  task automatic start_line;
    if (state != Blank) err_order_o <= 1'b1;
    line_begin_o <= 1'b1;
    tu_start = now[15:0];
    tu_min = '1;
    tu_max = '0;
    state = Pixels;
  endtask

  // SS. Packets back to back may share one SE.
  task automatic start_packet;
    if (state == Blank || state == Packet) begin
      state = PacketStart;
    end else if (state == PacketStart) begin
      state = Msa;
      count = '0;
    end else begin
      err_order_o <= 1'b1;
    end
  endtask

  // SE
  task automatic end_packet(input logic msa_is_whole);
    if (state == Msa && msa_is_whole) msa_end_o <= 1'b1;
    if (state == Msa && !msa_is_whole) err_msa_o <= 1'b1;
    if (state != Packet && state != Msa) err_order_o <= 1'b1;
    if (state == PacketStart || state == Packet || state == Msa) state = Blank;
  endtask

  // Takes the clock's four symbols in turn.
  task automatic follow_slots;
    logic [8:0] symbol;
    logic [5:0] header_length, msa_length;
    logic [3:0] de, pixel_slots, msa_slots, packet_slots;
    header_length = panelsim_pkg::share(6'd12, 4'(enable_i));
    msa_length = panelsim_pkg::share(6'd36, 4'(enable_i));
    state = state_q;
    count = count_q;
    opening = opening_q;
    after_sr = vbid_reset_o;
    copies = copies_q;
    mvids = mvids_q;
    tu_start = tu_start_q;
    tu_min = tu_min_q;
    tu_max = tu_max_q;
    {de, pixel_slots, msa_slots, packet_slots} = '0;

    for (int i = 0; i < panelsim_pkg::Slots; i++) begin
      symbol = symbols_i[16*i+:9];
      now = now + 32'd1;
      if (valid_i[i]) compare_lanes(i, symbol);

      if (!valid_i[i]) begin
        state = Blank;
      end else if (symbol[panelsim_pkg::SymbolControl]) begin
        case (symbol)
          panelsim_pkg::Fs: start_fill();
          panelsim_pkg::Fe: end_transfer_unit();
          panelsim_pkg::Bs, panelsim_pkg::Sr: start_blanking(symbol == panelsim_pkg::Sr);
          panelsim_pkg::Bf, panelsim_pkg::Cp: note_enhanced_framing();
          panelsim_pkg::Be: start_line();
          panelsim_pkg::Ss: start_packet();
          panelsim_pkg::Se: end_packet(count == msa_length);
          default: err_order_o <= 1'b1;
        endcase
      end else if (state == Pixels) begin
        pixel_slots[i] = 1'b1;
      end else if (state == Header) begin
        take_header_byte(i, header_length);
      end else if (state == Msa) begin
        msa_slots[i] = count < msa_length;
        if (count != '1) count = count + 6'd1;
      end else if (state == PacketStart || state == Packet) begin
        if (state == PacketStart) packet_o <= 1'b1;
        packet_slots[i] = 1'b1;
        state = Packet;
      end
      de[i] = in_line(state);
    end

    state_q <= state;
    count_q <= count;
    copies_q <= copies;
    mvids_q <= mvids;
    opening_q <= opening;
    vbid_reset_o <= after_sr;
    now_q <= now;
    tu_start_q <= tu_start;
    tu_min_q <= tu_min;
    tu_max_q <= tu_max;
    de_o <= de;
    pixel_slots_o <= pixel_slots;
    msa_slots_o <= msa_slots;
    packet_slots_o <= packet_slots;
  endtask

  always_ff @(posedge clk_i) begin : follow
    logic [63:0] any_lane;
    symbols_o <= symbols_i;
    now = now_q;
    any_lane = '0;
    for (int lane = 0; lane < Lanes; lane++) any_lane = any_lane | symbols_i[64*lane+:64];
    {line_begin_o, msa_slots_o, msa_end_o, vbid_valid_o, packet_o, packet_slots_o} <= '0;
    {blanking_o, no_video_o, err_lanes_o, err_order_o, err_vbid_o, err_msa_o} <= '0;

    // Most clocks change no state, and simulate much faster for being taken whole.
    if ((any_lane & Controls) == '0 && waits_for_control(state_q)) begin
      de_o <= state_q == Blank ? 4'h0 : 4'hf;
      pixel_slots_o <= state_q == Pixels ? 4'hf : 4'h0;
      now_q <= now + 32'd4;
    end else begin
      follow_slots();
    end

    if (!valid_i[3] || !rst_ni) state_q <= Blank;
    if (!rst_ni) begin
      {count_q, de_o, pixel_slots_o, vbid_o, mvid_o, vbid_reset_o, enhanced_o} <= '0;
      {line_begin_o, msa_slots_o, msa_end_o, vbid_valid_o, packet_o, packet_slots_o} <= '0;
      {blanking_o, no_video_o, err_lanes_o, err_order_o, err_vbid_o, err_msa_o} <= '0;
      {tu_start_q, tu_min_q, tu_max_q, tu_min_o, tu_max_o} <= '0;
      {copies_q, mvids_q} <= '0;
      {now_q, vbid_time_o} <= '0;
      err_mvid_o <= 1'b0;
      opening_q <= OneBs;
    end
  end
  /* verilator lint_on BLKSEQ */

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("pixels lie within DE", (pixel_slots_o & ~de_o) == '0)
  `PANELSIM_ASSERT("an MSA lies outside DE", (msa_slots_o & de_o) == '0)
  `PANELSIM_ASSERT("a header ends at its length",
      state_q != Header || count_q < panelsim_pkg::share(6'd12, 4'(enable_i)))
  `PANELSIM_ASSERT("VB-ID is judged only as it comes", !err_vbid_o || vbid_valid_o)
  `PANELSIM_ASSERT("the state has a name",
      waits_for_control(state_q) || state_q == Header || state_q == PacketStart ||
      state_q == Packet || state_q == Msa)
`endif
endmodule
/* verilator lint_on MULTIDRIVEN */

`default_nettype wire
