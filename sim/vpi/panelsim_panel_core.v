// A panel on any port. The modules for each port only name its pins. The tasks are in icarus.c,
// which reads the parameters and inputs, and writes the outputs.
module panelsim_panel_core #(
    parameter PORT    = "lvds",  // this, WIDTH, DEPTH and the word are as in panelsim_dpi.h
    parameter WIDTH   = 0,
    parameter DEPTH   = 0,
    parameter PANEL   = "",
    parameter OPTIONS = "",
    parameter ANSWERS = 0,
    parameter FRAMES  = 0
) (
    input  wire [ 15:0] pins_i,  // bit n is panelsim_pin n of panelsim.h
    input  wire         clk_i,
    input  wire [191:0] word_i,
    input  wire [ 23:0] sideband_i,
    output reg  [ 23:0] sideband_o = 0,
    output reg  [ 31:0] frames_o = 0
);
  timeunit 1ps;
  timeprecision 1ps;

  always begin
    $panelsim_take_pins;
    @(pins_i, sideband_i);
  end

  // Naming the word keeps iverilog from leaving it out as unused.
  always @(posedge clk_i) if (clk_i) $panelsim_take_word(word_i);
endmodule
