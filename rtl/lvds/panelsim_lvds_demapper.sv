// Takes the colour bits out of four aligned words of one LVDS channel.
//
// Pairs 0 to 2 carry six bits of each colour, and pairs 3 and 4 two each. The mappings differ only
// in which bits those are. Moving whole fields with masks simulates twice as fast as selecting
// them.
`default_nettype none

module panelsim_lvds_demapper (
    input  wire logic         clk_i,
    input  wire logic [2:0]   cfg_mapping_i,
    input  wire logic [127:0] pairs_i,  // pairs 0 to 3 of each word
    input  wire logic [63:0]  pair4_i,  // in the low byte of every sixteen bits

    output logic [127:0] pixels_o
);
  // Both give red, green and blue in the low bits of bytes 0, 1 and 2.
  function automatic logic [31:0] six_bits(input logic [31:0] pairs);
    six_bits = (pairs & 32'h3f) | ((pairs & 32'h1f00) << 1) | ((pairs & 32'hf0040) << 2) |
        ((pairs & 32'h6000) << 3);
  endfunction

  function automatic logic [31:0] two_bits(input logic [31:0] pair);
    two_bits = (pair & 32'h3) | ((pair & 32'hc) << 6) | ((pair & 32'h30) << 12);
  endfunction

  function automatic logic [31:0] jeida24(input logic [31:0] pairs);
    jeida24 = (six_bits(pairs) << 2) | two_bits(pairs >> 24);
  endfunction

  function automatic logic [31:0] vesa24(input logic [31:0] pairs);
    vesa24 = six_bits(pairs) | (two_bits(pairs >> 24) << 6);
  endfunction

  function automatic logic [31:0] vesa30(input logic [31:0] pairs, input logic [5:0] pair4);
    logic [31:0] low;
    low = vesa24(pairs);
    vesa30 = {2'b0, low[17:16], low[9:8], low[1:0], 24'b0} | ((low & 32'hfcfcfc) >> 2) |
        (two_bits(32'(pair4)) << 6);
  endfunction

  always_ff @(posedge clk_i) begin
    case (cfg_mapping_i)
      panelsim_pkg::Jeida18:
      for (int i = 0; i < 4; i++) pixels_o[32*i+:32] <= six_bits(pairs_i[32*i+:32]) << 2;
      panelsim_pkg::Jeida24:
      for (int i = 0; i < 4; i++) pixels_o[32*i+:32] <= jeida24(pairs_i[32*i+:32]);
      panelsim_pkg::Vesa24:
      for (int i = 0; i < 4; i++) pixels_o[32*i+:32] <= vesa24(pairs_i[32*i+:32]);
      panelsim_pkg::Jeida30:
      for (int i = 0; i < 4; i++)
      pixels_o[32*i+:32] <= jeida24(pairs_i[32*i+:32]) | {2'b0, pair4_i[16*i+:6], 24'b0};
      default:
      for (int i = 0; i < 4; i++) pixels_o[32*i+:32] <= vesa30(pairs_i[32*i+:32], pair4_i[16*i+:6]);
    endcase
  end
endmodule

`default_nettype wire
