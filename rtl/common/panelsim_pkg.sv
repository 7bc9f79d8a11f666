// Constants and formats that the receivers share.
//
// A pixel is 32 bits with left-justified samples: {2'b0, b[1:0], g[1:0], r[1:0], b[9:2], g[9:2],
// r[9:2]}. Where a vector holds several words, symbols or pixels, the earliest is the lowest.
package panelsim_pkg;
  // Each receiver uses a part of these.
  /* verilator lint_off UNUSEDPARAM */

  // LVDS words or eDP symbols for each core clock.
  localparam int Slots = 4;

  // The pipelines, in core clocks. The build copies each `localparam int` of this package into a C
  // header, where EdpLatency is RTL_EDP_LATENCY. A latency is the number of registers from a word
  // to its pixels.
  localparam int LvdsLatency = 2;  // the aligner and the demapper
  localparam int EdpLaneLatency = 3;  // two in the aligner, one in the decoder
  localparam int EdpDeskewLatency = 7;  // of the latest lane
  localparam int EdpStreamLatency = 2;  // the descrambler and the framer
  localparam int EdpLatency = EdpLaneLatency + EdpDeskewLatency + EdpStreamLatency + 1;  // unpacker
  // A reset this long lets the settings pass their registers.
  localparam int ResetClocks = 4;
  // Silence this long brings out all that is inside either core, and then ends its lock.
  localparam int DrainClocks = 32;

  localparam logic [2:0] Jeida18 = 3'd0;
  localparam logic [2:0] Jeida24 = 3'd1;
  localparam logic [2:0] Vesa24 = 3'd2;
  localparam logic [2:0] Jeida30 = 3'd3;
  localparam logic [2:0] Vesa30 = 3'd4;

  // A decoded eDP symbol is 16 bits: the byte, then these flags.
  localparam int SymbolControl = 8;
  localparam int SymbolBadCode = 9;
  localparam int SymbolDisparity = 10;  // the running disparity after it; 1 is positive
  localparam int SymbolBadDisparity = 11;
  localparam int SymbolMarker = 12;  // BS or SR, which the lanes are lined up on

  // Control symbols, with the control flag.
  localparam logic [8:0] Bs = 9'h1bc;
  localparam logic [8:0] Be = 9'h1fb;
  localparam logic [8:0] Fs = 9'h1fe;
  localparam logic [8:0] Fe = 9'h1f7;
  localparam logic [8:0] Ss = 9'h15c;
  localparam logic [8:0] Se = 9'h1fd;
  localparam logic [8:0] Sr = 9'h11c;
  localparam logic [8:0] Bf = 9'h17c;
  localparam logic [8:0] Cp = 9'h13c;

  // Bits of VB-ID, the byte that follows each BS.
  localparam int VerticalBlankFlag = 0;
  localparam int NoVideoFlag = 3;

  // Training patterns, by their numbers.
  localparam logic [2:0] NoPattern = 3'd0;
  localparam logic [2:0] Tps1 = 3'd1;
  localparam logic [2:0] Tps2 = 3'd2;
  localparam logic [2:0] Tps3 = 3'd3;
  localparam logic [2:0] Tps4 = 3'd4;

  // Whether to descramble. A source may leave training for its idle pattern before it says which.
  localparam logic [1:0] Scrambled = 2'd0;
  localparam logic [1:0] Unscrambled = 2'd1;
  localparam logic [1:0] ScrambledOrNot = 2'd2;

  // Bits a colour, as MISC0 codes them.
  localparam logic [2:0] Depth6 = 3'd0;
  localparam logic [2:0] Depth8 = 3'd1;
  localparam logic [2:0] Depth10 = 3'd2;

  /* verilator lint_on UNUSEDPARAM */

  function automatic logic [31:0] pack_pixel(input logic [9:0] r, input logic [9:0] g,
                                             input logic [9:0] b);
    pack_pixel = {2'b0, b[1:0], g[1:0], r[1:0], b[9:2], g[9:2], r[9:2]};
  endfunction

  // A header, an MSA or a packet is shared among the lanes in use. This is each one's part.
  /* verilator lint_off UNUSEDSIGNAL */
  function automatic logic [5:0] share(input logic [5:0] bytes, input logic [3:0] lanes);
    share = lanes[3] ? bytes >> 2 : lanes[1] ? bytes >> 1 : bytes;
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

  // The patterns of training's second phase, channel equalization.
  function automatic logic equalises(input logic [2:0] pattern);
    equalises = pattern >= Tps2;
  endfunction
endpackage

// Modules end with their invariants, which exist only where PANELSIM_ASSERTIONS is defined. Each
// must hold at every clock outside reset, and in four states x counts as a failure.
`ifdef PANELSIM_ASSERTIONS
`ifdef FORMAL
`define PANELSIM_ASSERT_AT(clock, what, holds) always_comb if (rst_ni) assert (holds);
`else
`define PANELSIM_ASSERT_AT(clock, what, holds) \
  always @(posedge clock) if (rst_ni && (holds) !== 1'b1) $fatal(1, "%m: not true: %s", what);
`endif
`define PANELSIM_ASSERT(what, holds) `PANELSIM_ASSERT_AT(clk_i, what, holds)
`endif
