// What the panel and source modules share. Each of them includes it.
`ifndef PANELSIM_DPI_PKG_SVH
`define PANELSIM_DPI_PKG_SVH

// These let a bench leave out the optional ports, and have modules with no timescale. The ports'
// names are unusual where they can be, because a waiver holds for every module.
`ifdef VERILATOR
`verilator_config
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'even_clk_?'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'even_pairs_?'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'even_words_?'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'hs_?'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'vs_?'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'k_?'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'panel_frames_o'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'source_done_o'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'panel_sideband_?'*"
lint_off -rule PINMISSING -file "*" -match "*missing pin: 'source_sideband_?'*"
lint_off -rule TIMESCALEMOD
`verilog
`endif

package panelsim_dpi_pkg;
  timeunit 1ps;
  timeprecision 1ps;

  // Bit n is panelsim_pin n of panelsim.h. Each module uses only those of its own link.
  typedef logic [63:0] pins_t;
  /* verilator lint_off UNUSEDPARAM */
  localparam int OddD0 = 0, OddClk = 5, EvenD0 = 6, EvenClk = 11, Lane0 = 12;

  // What a parallel port carries in one clock, as panelsim_dpi.h lays it out.
  localparam int WordBits = 192, EvenBit = 64, FlagsBit = 160;
  typedef logic [WordBits-1:0] word_t;
  /* verilator lint_on UNUSEDPARAM */
  localparam int FirstSlowPin = 16;

  // Four levels in two-state bits. A port that is left out reads as Undriven.
  typedef enum bit [1:0] {
    Undriven = 2'd0,
    Low      = 2'd2,
    High     = 2'd3,
    Ramping  = 2'd1   // a supply between 10 % and 90 %
  } level_e;

  // The slow pins as one end drives them, from the last panelsim_pin down.
  typedef struct packed {
    level_e touch_enable, touch_reset_n, self_test, backlight, pwm;
    level_e touch_vdd, led_vdd, vdd;
    level_e ddc_sda, ddc_scl, hpd, aux;
  } sideband_t;
  localparam int SlowPins = $bits(sideband_t) / 2;

  function automatic level_e driven(bit level, bit enable = 1'b1);
    return !enable ? Undriven : level ? High : Low;
  endfunction

  function automatic pins_t slow_plane(sideband_t pins, bit bval);
    slow_plane = '0;
    for (int i = 0; i < SlowPins; i++) slow_plane[FirstSlowPin+i] = bval ? !pins[2*i+1] : pins[2*i];
  endfunction

  function automatic sideband_t sideband_of(bit [63:0] aval, bit [63:0] bval);
    for (int i = 0; i < SlowPins; i++)
      sideband_of[2*i+:2] = {!bval[FirstSlowPin+i], aval[FirstSlowPin+i]};
  endfunction

  // The settings of +panelsim=SETTINGS.
  function automatic string overrides();
    string settings;
    if ($value$plusargs("panelsim=%s", settings) == 0) settings = "";
    return settings;
  endfunction

  import "DPI-C" function chandle panelsim_dpi_panel_open(string port, int width, int depth,
                                                          string name, string options,
                                                          string last_options, int frames);
  import "DPI-C" function void panelsim_dpi_panel_free(chandle handle);
  import "DPI-C" function string panelsim_dpi_panel_error(chandle handle);
  import "DPI-C" function int panelsim_dpi_panel_step(chandle handle, longint time_ps, longint aval,
                                                      longint bval);
  import "DPI-C" function int panelsim_dpi_panel_clock(chandle handle, longint time_ps,
                                                       bit [WordBits-1:0] aval,
                                                       bit [WordBits-1:0] bval);
  import "DPI-C" function longint panelsim_dpi_panel_answer(chandle handle, longint time_ps,
                                                            output longint aval,
                                                            output longint bval);
  import "DPI-C" function int panelsim_dpi_panel_frames(chandle handle);
  import "DPI-C" function string panelsim_dpi_panel_text(chandle handle);
  import "DPI-C" function string panelsim_dpi_panel_named_text(chandle handle, string name);
  import "DPI-C" function void panelsim_dpi_panel_finish(chandle handle, longint time_ps);

  import "DPI-C" function chandle panelsim_dpi_source_open(string port, int width, int depth,
                                                           string name, string options,
                                                           string last_options);
  import "DPI-C" function void panelsim_dpi_source_free(chandle handle);
  import "DPI-C" function string panelsim_dpi_source_error(chandle handle);
  import "DPI-C" function longint panelsim_dpi_source_step(chandle handle, longint time_ps,
                                                           output longint aval,
                                                           output longint bval);
  import "DPI-C" function void panelsim_dpi_source_word(chandle handle,
                                                        output bit [WordBits-1:0] word);
  import "DPI-C" function void panelsim_dpi_source_hear(chandle handle, longint time_ps,
                                                        longint aval, longint bval);
  import "DPI-C" function real panelsim_dpi_source_figure(chandle handle, string key);
  import "DPI-C" function int panelsim_dpi_source_pixel(chandle handle, int frame, int x, int y);

  // Panels that have yet to give a verdict, and those of them that wait for a number of frames.
  int open_panels  /* verilator public */ = 0;
  int counting_panels  /* verilator public */ = 0;

  function automatic pins_t pin_range(int first, int count);
    return ((pins_t'(1) << count) - 1) << first;
  endfunction
endpackage

`endif
