// The DPCD registers of the eDP top that only hold a value.
//
// To stay small it keeps what is written to 100-11F, 270, 300-30F and 720-72F alone. The registers
// that describe the panel are worked out from its capabilities.
`default_nettype none

module panelsim_dpcd_memory (
    input  wire logic         clk_i,
    input  wire logic         rst_ni,
    input  wire logic [255:0] cfg_capabilities_i,  // registers 000 to 01F, 000 lowest

    input  wire logic [19:0] address_i,
    input  wire logic        write_i,
    input  wire logic [7:0]  data_i,
    output logic [7:0]       data_o
);
  localparam int Places = 65;
  localparam int HasExtendedBit = 8 * 'h00e + 7;
  localparam logic [19:0] ChannelCodingSet = 20'h108;
  localparam logic [19:0] TestSink = 20'h270;
  localparam logic [19:0] EdpDpcdRev = 20'h700;
  localparam logic [19:0] EdpGeneralCap1 = 20'h701;
  localparam logic [7:0] Coding8b10b = 8'h01;
  localparam logic [7:0] Edp14 = 8'h03;
  localparam logic [7:0] SetPowerCapable = 8'h80;

  logic [7:0] bytes_q[Places];
  logic [Places-1:0] written_q;
  logic [6:0] place;
  logic [7:0] edp_revision;
  logic kept;

  // DPCD 1.1 to 1.4 go with eDP 1.2 to 1.4a, and drivers look for a table of rates from eDP 1.4 on.
  assign edp_revision = cfg_capabilities_i[255:128] != '0 && cfg_capabilities_i[3:0] < Edp14[3:0] ?
      Edp14 : 8'(cfg_capabilities_i[3:0]);

  always_comb begin
    kept  = 1'b1;
    place = 7'(Places - 1);
    if (address_i >> 5 == 20'h100 >> 5) place = 7'(5'(address_i));
    else if (address_i >> 4 == 20'h30) place = {3'd2, 4'(address_i)};
    else if (address_i >> 4 == 20'h72) place = {3'd3, 4'(address_i)};
    else kept = address_i == TestSink;
  end

  assign data_o = kept && written_q[place] ? bytes_q[place] :
      address_i == ChannelCodingSet ? Coding8b10b :
      address_i == EdpDpcdRev ? edp_revision :
      address_i == EdpGeneralCap1 ? SetPowerCapable :
      address_i >> 4 == 20'h220 && cfg_capabilities_i[HasExtendedBit] ?
          cfg_capabilities_i[8*address_i[3:0]+:8] : '0;

  always_ff @(posedge clk_i) begin
    if (write_i && kept) begin
      bytes_q[place]   <= data_i;
      written_q[place] <= 1'b1;
    end
    if (!rst_ni) written_q <= '0;
  end
endmodule

`default_nettype wire
