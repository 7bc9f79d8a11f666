// Takes the colour bits out of four aligned words of one LVDS channel.
//
// Pairs 0 to 2 carry six bits of each colour, and pairs 3 and 4 two each. The mappings differ only
// in which bits those are. Moving whole fields with masks, for two words at once, simulates far
// faster than selecting them.
`default_nettype none

module panelsim_lvds_demapper (
    input  wire logic         clk_i,
    input  wire logic [2:0]   cfg_mapping_i,
    input  wire logic [127:0] pairs_i,  // pairs 0 to 3 of each word
    input  wire logic [63:0]  pair4_i,  // in the low byte of every sixteen bits

    output logic [127:0] pixels_o
);
  function automatic logic [63:0] field(input logic [63:0] words, input logic [31:0] mask);
    field = words & {2{mask}};
  endfunction

  // Both give red, green and blue in the low bits of bytes 0, 1 and 2.
  function automatic logic [63:0] six_bits(input logic [63:0] pairs);
    six_bits = field(pairs, 'h3f) | field(pairs, 'h1f00) << 1 | field(pairs, 'hf0040) << 2 |
        field(pairs, 'h6000) << 3;
  endfunction

  function automatic logic [63:0] two_bits(input logic [63:0] pair);
    two_bits = field(pair, 'h3) | field(pair, 'hc) << 6 | field(pair, 'h30) << 12;
  endfunction

  // Gives each word's pair 4 the room of its other pairs.
  function automatic logic [63:0] widened(input logic [31:0] pair4);
    widened = {32'(pair4[31:16]), 32'(pair4[15:0])};
  endfunction

  function automatic logic [63:0] demap(input logic [63:0] pairs, input logic [31:0] pair4);
    logic [63:0] six, low;
    six = six_bits(pairs);
    case (cfg_mapping_i)
      panelsim_pkg::Jeida18: demap = six << 2;
      panelsim_pkg::Jeida24: demap = six << 2 | two_bits(pairs >> 24);
      panelsim_pkg::Vesa24:  demap = six | two_bits(pairs >> 24) << 6;
      panelsim_pkg::Jeida30:
      demap = six << 2 | two_bits(pairs >> 24) | field(widened(pair4), 'h3f) << 24;
      default: begin
        low = six | two_bits(pairs >> 24) << 6;
        demap = field(low, 'hfcfcfc) >> 2 | two_bits(widened(pair4)) << 6 |
            field(low, 'h3) << 24 | field(low, 'h300) << 18 | field(low, 'h30000) << 12;
      end
    endcase
  endfunction

  always_ff @(posedge clk_i) begin
    for (int i = 0; i < 2; i++) pixels_o[64*i+:64] <= demap(pairs_i[64*i+:64], pair4_i[32*i+:32]);
  end
endmodule

`default_nettype wire
