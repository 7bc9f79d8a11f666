// The sideband's types, as the DPI modules' package has them, in what Icarus Verilog can read.
`ifndef PANELSIM_DPI_PKG_SVH
`define PANELSIM_DPI_PKG_SVH

package panelsim_dpi_pkg;
  timeunit 1ps;
  timeprecision 1ps;

  // Ramping is a supply between 10 % and 90 %.
  typedef logic [1:0] level_e;
  localparam [1:0] Undriven = 2'd0, Low = 2'd2, High = 2'd3, Ramping = 2'd1;

  typedef struct packed {
    level_e touch_enable, touch_reset_n, self_test, backlight, pwm;
    level_e touch_vdd, led_vdd, vdd;
    level_e ddc_sda, ddc_scl, hpd, aux;
  } sideband_t;

  function automatic [1:0] driven(input bit level, input bit enable = 1'b1);
    driven = !enable ? Undriven : level ? High : Low;
  endfunction
endpackage

`endif
