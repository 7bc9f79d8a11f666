// Collects the main stream attributes: groups A to D of nine bytes, spread over the lanes.
`default_nettype none

module panelsim_edp_msa #(
    parameter int Lanes = 4
) (
    input  wire logic                clk_i,
    input  wire logic                rst_ni,
    input  wire logic [Lanes-1:0]    enable_i,
    input  wire logic [64*Lanes-1:0] symbols_i,
    input  wire logic [3:0]          slots_i,
    input  wire logic                end_i,

    output logic        valid_o,
    output logic [23:0] mvid_o,  // the first copy
    output logic        err_mvid_o,  // the others differ from it
    output logic [23:0] nvid_o,
    output logic [63:0] h_o,    // total, start, active, {polarity, sync width}
    output logic [63:0] v_o,
    output logic [15:0] misc_o  // MISC0, MISC1
);
  logic [71:0] a_q, b_q, c_q, d_q;

  always_ff @(posedge clk_i) begin : collect
    /* verilator lint_off UNUSEDSIGNAL */
    logic [255:0] symbols;
    logic [3:0] lanes;
    /* verilator lint_on UNUSEDSIGNAL */
    logic [71:0] a, b, c, d;
    valid_o <= end_i;
    if (slots_i != '0 || end_i) begin
      symbols = 256'(symbols_i);
      lanes = 4'(enable_i);
      a = a_q;
      b = b_q;
      c = c_q;
      d = d_q;
      // With fewer than four lanes, the groups that share a lane form one shift register.
      for (int i = 0; i < panelsim_pkg::Slots; i++) begin
        if (slots_i[i]) begin
          a = {a[63:0], lanes[3] ? symbols[16*i+:8] : lanes[1] ? c[71:64] : b[71:64]};
          b = {b[63:0], lanes[3] ? symbols[64+16*i+:8] : lanes[1] ? d[71:64] : c[71:64]};
          c = {c[63:0], lanes[3] ? symbols[128+16*i+:8] : lanes[1] ? symbols[16*i+:8] : d[71:64]};
          d = {
            d[63:0],
            lanes[3] ? symbols[192+16*i+:8] : lanes[1] ? symbols[64+16*i+:8] : symbols[16*i+:8]
          };
        end
      end
      a_q <= a;
      b_q <= b;
      c_q <= c;
      d_q <= d;
      if (end_i) begin
        mvid_o <= a[71:48];
        err_mvid_o <= b[71:48] != a[71:48] || c[71:48] != a[71:48] || d[71:48] != a[71:48];
        nvid_o <= d[47:24];
        h_o <= {a[47:32], b[47:32], c[47:32], a[15:0]};
        v_o <= {a[31:16], b[31:16], c[31:16], b[15:0]};
        misc_o <= d[23:8];
      end
    end
    if (!rst_ni) begin
      {valid_o, err_mvid_o, mvid_o, nvid_o} <= '0;
      h_o <= '0;
      v_o <= '0;
      misc_o <= '0;
    end
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("an MSA is whole when it ends",
      !valid_o || ^{mvid_o, nvid_o, h_o, v_o, misc_o} !== 1'bx)
`endif
endmodule

`default_nettype wire
