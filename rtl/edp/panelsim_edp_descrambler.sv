// Descrambles lanes that are already lined up, so one key stream serves them all.
//
// The state is the next 64 key bits. x^16 + x^5 + x^4 + x^3 + 1, squared twice, gives
// k[n + 64] = k[n + 20] ^ k[n + 16] ^ k[n + 12] ^ k[n], and so 32 new bits from three XORs.
`default_nettype none

module panelsim_edp_descrambler #(
    parameter int Lanes = 4
) (
    input  wire logic                clk_i,
    input  wire logic                rst_ni,
    input  wire logic                cfg_assr_i,
    input  wire logic                bypass_i,  // the key runs on, and is not applied
    input  wire logic                link_up_i,
    input  wire logic [64*Lanes-1:0] symbols_i,

    output logic [64*Lanes-1:0] symbols_o,
    output logic [3:0]          valid_o,  // the slots from the first SR on
    output logic                synced_o
);
  localparam logic [63:0] Markers = {4{16'd1 << panelsim_pkg::SymbolMarker}};
  localparam logic [63:0] Controls = {4{16'd1 << panelsim_pkg::SymbolControl}};

  function automatic logic [95:0] key_stream(input logic [15:0] seed);
    logic [15:0] lfsr;
    lfsr = seed;
    key_stream = '0;
    for (int i = 0; i < 96; i++) begin
      key_stream[i] = lfsr[15];
      lfsr = {lfsr[14:0], 1'b0} ^ (lfsr[15] ? 16'h0039 : 16'h0000);
    end
  endfunction

  localparam logic [95:0] NormalKey = key_stream(16'hffff);
  localparam logic [95:0] AssrKey = key_stream(16'hfffe);

  logic [63:0] key_q;

  always_ff @(posedge clk_i) begin : descramble
    logic [63:0] key, spread, symbols, controls;
    logic [31:0] now;
    logic [3:0] valid;
    now = key_q[31:0];
    key = {key_q[31:0] ^ key_q[43:12] ^ key_q[47:16] ^ key_q[51:20], key_q[63:32]};
    valid = synced_o ? 4'hf : 4'h0;

    if ((symbols_i[63:0] & Markers) != '0) begin
      for (int i = 0; i < panelsim_pkg::Slots; i++) begin
        if (symbols_i[16*i+:9] == panelsim_pkg::Sr) begin
          now = (now & (32'hffffffff >> 8 * (3 - i))) |
              ((cfg_assr_i ? AssrKey[31:0] : NormalKey[31:0]) << 8 * (i + 1));
          key = cfg_assr_i ? AssrKey[8*(3-i)+:64] : NormalKey[8*(3-i)+:64];
          valid = valid | (4'hf << i);
        end
      end
    end

    if (bypass_i) now = '0;
    spread = {16'b0, now[31:16], 16'b0, now[15:0]};
    spread = (spread | (spread << 8)) & {4{16'h00ff}};
    for (int lane = 0; lane < Lanes; lane++) begin
      symbols  = symbols_i[64*lane+:64];
      controls = symbols & Controls;
      // The subtraction turns each control flag into a mask of its byte, which is not scrambled.
      symbols  = symbols ^ (spread & ~(controls - (controls >> 8)));
      symbols_o[64*lane+:64] <= symbols;
    end
    key_q <= key;
    valid_o <= link_up_i ? valid : '0;
    synced_o <= link_up_i && valid[3];
    if (!rst_ni) begin
      key_q <= '0;
      {valid_o, synced_o} <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("sync is that of the last slot", synced_o == valid_o[3])
  `PANELSIM_ASSERT("the slots after a valid one are valid", (valid_o[2:0] & ~valid_o[3:1]) == '0)
`endif
endmodule

`default_nettype wire
