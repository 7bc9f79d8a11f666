// Decodes four 8b/10b code groups a clock.
//
// A simulator is fastest with a table of every disparity and code. Synthesis gets the function that
// fills the table as plain logic, since working out 2048 entries takes Yosys half a minute.
`default_nettype none

module panelsim_8b10b_decoder (
    input  wire logic        clk_i,
    input  wire logic        rst_ni,
    input  wire logic        enable_i,
    input  wire logic [39:0] codes_i,  // bit 0 of each group is a, the first on the wire

    output logic [63:0] symbols_o  // in the format of panelsim_pkg
);
  // abcdei to {known, EDCBA}.
  function automatic logic [5:0] decode_six(input logic [5:0] abcdei);
    case (abcdei)
      6'b100111, 6'b011000: decode_six = {1'b1, 5'd0};
      6'b011101, 6'b100010: decode_six = {1'b1, 5'd1};
      6'b101101, 6'b010010: decode_six = {1'b1, 5'd2};
      6'b110001: decode_six = {1'b1, 5'd3};
      6'b110101, 6'b001010: decode_six = {1'b1, 5'd4};
      6'b101001: decode_six = {1'b1, 5'd5};
      6'b011001: decode_six = {1'b1, 5'd6};
      6'b111000, 6'b000111: decode_six = {1'b1, 5'd7};
      6'b111001, 6'b000110: decode_six = {1'b1, 5'd8};
      6'b100101: decode_six = {1'b1, 5'd9};
      6'b010101: decode_six = {1'b1, 5'd10};
      6'b110100: decode_six = {1'b1, 5'd11};
      6'b001101: decode_six = {1'b1, 5'd12};
      6'b101100: decode_six = {1'b1, 5'd13};
      6'b011100: decode_six = {1'b1, 5'd14};
      6'b010111, 6'b101000: decode_six = {1'b1, 5'd15};
      6'b011011, 6'b100100: decode_six = {1'b1, 5'd16};
      6'b100011: decode_six = {1'b1, 5'd17};
      6'b010011: decode_six = {1'b1, 5'd18};
      6'b110010: decode_six = {1'b1, 5'd19};
      6'b001011: decode_six = {1'b1, 5'd20};
      6'b101010: decode_six = {1'b1, 5'd21};
      6'b011010: decode_six = {1'b1, 5'd22};
      6'b111010, 6'b000101: decode_six = {1'b1, 5'd23};
      6'b110011, 6'b001100: decode_six = {1'b1, 5'd24};
      6'b100110: decode_six = {1'b1, 5'd25};
      6'b010110: decode_six = {1'b1, 5'd26};
      6'b110110, 6'b001001: decode_six = {1'b1, 5'd27};
      6'b001110, 6'b001111, 6'b110000: decode_six = {1'b1, 5'd28};
      6'b101110, 6'b010001: decode_six = {1'b1, 5'd29};
      6'b011110, 6'b100001: decode_six = {1'b1, 5'd30};
      6'b101011, 6'b010100: decode_six = {1'b1, 5'd31};
      default: decode_six = '0;
    endcase
  endfunction

  // fghj to {known, HGF}.
  function automatic logic [3:0] decode_four(input logic [3:0] fghj);
    case (fghj)
      4'b1011, 4'b0100: decode_four = {1'b1, 3'd0};
      4'b1001: decode_four = {1'b1, 3'd1};
      4'b0101: decode_four = {1'b1, 3'd2};
      4'b1100, 4'b0011: decode_four = {1'b1, 3'd3};
      4'b1101, 4'b0010: decode_four = {1'b1, 3'd4};
      4'b1010: decode_four = {1'b1, 3'd5};
      4'b0110: decode_four = {1'b1, 3'd6};
      4'b1110, 4'b0001, 4'b0111, 4'b1000: decode_four = {1'b1, 3'd7};
      default: decode_four = '0;
    endcase
  endfunction

  // {the block may follow this disparity, the disparity after it}
  function automatic logic [1:0] follow(input logic disparity, input logic heavy, input logic light,
                                        input logic ones_first, input logic zeros_first);
    follow[1] = disparity ? !(heavy || ones_first) : !(light || zeros_first);
    follow[0] = heavy || zeros_first || (disparity && !light && !ones_first);
  endfunction

  // {legal after this disparity, the disparity after it, control, byte}
  function automatic logic [10:0] decode(input logic disparity, input logic [9:0] code);
    logic [5:0] abcdei, x;
    logic [3:0] fghj, y;
    logic [2:0] ones6, ones4;
    logic [1:0] six, four;
    logic k28, alternate, control, wants_alternate, seven_ok;
    abcdei = {code[0], code[1], code[2], code[3], code[4], code[5]};
    fghj = {code[6], code[7], code[8], code[9]};
    ones6 = 3'(code[0]) + 3'(code[1]) + 3'(code[2]) + 3'(code[3]) + 3'(code[4]) + 3'(code[5]);
    ones4 = 3'(code[6]) + 3'(code[7]) + 3'(code[8]) + 3'(code[9]);
    x = decode_six(abcdei);
    y = decode_four(abcdei == 6'b110000 ? ~fghj : fghj);
    six = follow(disparity, ones6 > 3'd3, ones6 < 3'd3, abcdei == 6'b111000, abcdei == 6'b000111);
    four = follow(six[0], ones4 > 3'd2, ones4 < 3'd2, fghj == 4'b1100, fghj == 4'b0011);

    // The alternate x.7 marks a control symbol, or avoids a run of five in a data symbol.
    k28 = abcdei == 6'b001111 || abcdei == 6'b110000;
    alternate = fghj == 4'b0111 || fghj == 4'b1000;
    control = k28 || (alternate && (x[4:0] == 5'd23 || x[4:0] == 5'd27 || x[4:0] >= 5'd29) &&
                      x[4:0] != 5'd31);
    wants_alternate = control || (code[4] == code[5] && code[5] != six[0]);
    seven_ok = y[2:0] != 3'd7 || alternate == wants_alternate;
    decode = {x[5] && y[3] && six[1] && four[1] && seven_ok, four[0], control, y[2:0], x[4:0]};
  endfunction

  // From what a code group is after this disparity, and after the other.
  function automatic logic [12:0] entry(input logic [10:0] here, input logic [10:0] other);
    logic [8:0] symbol;
    symbol = here[10] ? here[8:0] : other[10] ? other[8:0] : {1'b0, here[7:0]};
    entry = {
      symbol == panelsim_pkg::Bs || symbol == panelsim_pkg::Sr,
      !here[10] && other[10],
      here[10] || !other[10] ? here[9] : other[9],
      !here[10] && !other[10],
      symbol
    };
  endfunction

`ifdef SYNTHESIS
  function automatic logic [12:0] entry_at(input logic [10:0] address);
    entry_at = entry(decode(address[10], address[9:0]), decode(!address[10], address[9:0]));
  endfunction
  `define PANELSIM_LOOK_UP(address) entry_at(address)
`else
  `define PANELSIM_LOOK_UP(address) rom[address]
  logic [12:0] rom[2048];
  initial begin : fill
    logic [10:0] negative, positive;
    for (int code = 0; code < 1024; code++) begin
      negative = decode(1'b0, 10'(code));
      positive = decode(1'b1, 10'(code));
      rom[code] = entry(negative, positive);
      rom[1024+code] = entry(positive, negative);
    end
  end
`endif

  always_ff @(posedge clk_i) begin : look_up
    logic [12:0] first, second, third, fourth;
    {first, second, third, fourth} = '0;
    if (enable_i && rst_ni) begin
      first  = `PANELSIM_LOOK_UP({symbols_o[48+panelsim_pkg::SymbolDisparity], codes_i[9:0]});
      second = `PANELSIM_LOOK_UP({first[panelsim_pkg::SymbolDisparity], codes_i[19:10]});
      third  = `PANELSIM_LOOK_UP({second[panelsim_pkg::SymbolDisparity], codes_i[29:20]});
      fourth = `PANELSIM_LOOK_UP({third[panelsim_pkg::SymbolDisparity], codes_i[39:30]});
    end
    symbols_o <= {16'(fourth), 16'(third), 16'(second), 16'(first)};
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("a bad code is only that",
      (symbols_o >> panelsim_pkg::SymbolBadCode & {4{16'd1}} &
       (symbols_o >> panelsim_pkg::SymbolControl |
        symbols_o >> panelsim_pkg::SymbolBadDisparity)) == '0)
`endif
endmodule

`undef PANELSIM_LOOK_UP
`default_nettype wire
