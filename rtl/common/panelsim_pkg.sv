// Constants and formats that the receivers share.
//
// A pixel is 32 bits with left-justified samples: {2'b0, b[1:0], g[1:0], r[1:0], b[9:2], g[9:2],
// r[9:2]}. Where a vector holds several words, symbols or pixels, the earliest is the lowest.
package panelsim_pkg;
  // Each receiver uses a part of these.
  /* verilator lint_off UNUSEDPARAM */

  // LVDS words or eDP symbols for each core clock.
  localparam int Slots = 4;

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

  // Bits a colour, as MISC0 codes them.
  localparam logic [2:0] Depth6 = 3'd0;
  localparam logic [2:0] Depth8 = 3'd1;
  localparam logic [2:0] Depth10 = 3'd2;

  /* verilator lint_on UNUSEDPARAM */

  function automatic logic [31:0] pack_pixel(input logic [9:0] r, input logic [9:0] g,
                                             input logic [9:0] b);
    pack_pixel = {2'b0, b[1:0], g[1:0], r[1:0], b[9:2], g[9:2], r[9:2]};
  endfunction
endpackage
