// An 8b/10b encoder, written from the code's tables for negative disparity. It shares nothing with
// the decoder.
module encoder (
    input  logic       disparity_i,  // 1 is positive
    input  logic [8:0] symbol_i,     // the control flag, and the byte
    output logic       exists_o,
    output logic [9:0] code_o,       // bit 0 is first on the wire
    output logic       disparity_o
);
  // abcdei of D.0 to D.31, and fghj of D.x.0 to D.x.7 and of K.x.0 to K.x.7.
  localparam logic [191:0] Sixes = {
    48'b100111_011101_101101_110001_110101_101001_011001_111000,
    48'b111001_100101_010101_110100_001101_101100_011100_010111,
    48'b011011_100011_010011_110010_001011_101010_011010_111010,
    48'b110011_100110_010110_110110_001110_101110_011110_101011
  };
  localparam logic [63:0] Fours = {
    32'b1011_1001_0101_1100_1101_1010_0110_1110, 32'b1011_0110_1010_1100_1101_0101_1001_0111
  };

  (* mem2reg *) logic [5:0] sixes[32];
  (* mem2reg *) logic [3:0] fours[16];
  for (genvar i = 0; i < 32; i++) assign sixes[i] = Sixes[6*(31-i)+:6];
  for (genvar i = 0; i < 16; i++) assign fours[i] = Fours[4*(15-i)+:4];

  logic [5:0] six;
  logic [4:0] x;
  logic [3:0] four;
  logic [2:0] y;
  logic control, six_uneven, four_uneven, between, alternate;
  logic [9:0] written;

  assign {control, y, x} = symbol_i;
  assign exists_o = !control || x == 28 || (y == 7 && (x == 23 || x == 27 || x == 29 || x == 30));

  assign six = control && x == 28 ? 6'b001111 : sixes[x];
  assign six_uneven = !(^six);  // four ones, not three
  assign between = disparity_i ^ six_uneven;

  assign alternate = y == 7 &&
      (between ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20);
  assign four = fours[{control || alternate, y}];
  assign four_uneven = ^four;  // three ones, not two
  assign disparity_o = between ^ four_uneven;

  assign written = {
    six ^ {6{disparity_i && (six_uneven || x == 7)}},
    four ^ {4{between && (four_uneven || y == 3 || control)}}
  };
  for (genvar i = 0; i < 10; i++) assign code_o[i] = written[9-i];
endmodule
