// A panel on any port. The modules for each kind only name the pins, or the parts of the word.
`include "panelsim_dpi_pkg.svh"

module panelsim_panel_core
  import panelsim_dpi_pkg::*;
#(
    parameter string PORT    = "lvds",  // this, WIDTH and DEPTH are as in panelsim_dpi.h
    parameter int    WIDTH   = 0,       // 0 for a serial port
    parameter int    DEPTH   = 0,
    parameter string PANEL   = "",
    parameter string OPTIONS = "",
    parameter int    FRAMES  = 0,
    parameter bit    ANSWERS = 0,
    parameter pins_t INPUTS  = '0       // the other pins are undriven
) (
    input  wire pins_t pins_i,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire logic  clk_i,
    input  wire word_t word_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  sideband_t  sideband_i,
    output sideband_t  sideband_o,
    output int         frames_o
);
  timeunit 1ps;
  timeprecision 1ps;
  // Once inlined, the delays would be taken in the parent's time unit.
  /* verilator no_inline_module */

  sideband_t sideband;
  panelsim_input #(.WIDTH($bits(sideband_t)), .SLOW(1))
      sideband_input (.port_i(sideband_i), .port_o(sideband));

  // Release 5.020 of Verilator traces a chandle with C++ that does not compile.
  /* verilator tracing_off */
  // Null before the start and after the verdict.
  chandle handle = null;
  /* verilator tracing_on */
  string instance_name = $sformatf("%m");
  bit [63:0] slow_aval, slow_driven;
  sideband_t sent_sideband;
  int news;
  bit word_news;
  string failure;

  // This is a model, not logic: its state has to change at once.
  /* verilator lint_off BLKSEQ */
  function automatic void print_text();
    string text = panelsim_dpi_panel_named_text(handle, instance_name);
    if (text != "") $write("%s", text);
  endfunction

  function automatic void close();
    failure = panelsim_dpi_panel_error(handle);
    panelsim_dpi_panel_free(handle);
    handle = null;
    open_panels--;
    if (failure != "") $fatal(1, "panelsim: %s", failure);
  endfunction

  function automatic void give_verdict();
    panelsim_dpi_panel_finish(handle, $time);
    print_text();
    close();
  endfunction

  function automatic int send_pins();
    bit [63:0] aval, bval;
`ifdef VERILATOR
    aval = pins_i;
    bval = '0;
`else
    foreach (aval[i]) begin
      aval[i] = pins_i[i] === 1'b1 || pins_i[i] === 1'bx;
      bval[i] = $isunknown(pins_i[i]);
    end
`endif
    if (sideband != sent_sideband) begin
      sent_sideband = sideband;
      slow_aval = slow_plane(sideband, 1'b0);
      slow_driven = slow_plane(sideband, 1'b1) ^ pin_range(FirstSlowPin, SlowPins);
    end
    return panelsim_dpi_panel_step(handle, $time, aval & INPUTS | slow_aval,
                                   (bval | ~INPUTS) ^ slow_driven);
  endfunction

  function automatic void take_news(int frames);
    print_text();
    failure = panelsim_dpi_panel_error(handle);
    if (failure != "") begin
      close();
    end else if (FRAMES > 0 && frames >= FRAMES) begin
      give_verdict();
      counting_panels--;
      if (counting_panels == 0) $finish;
    end
  endfunction
  /* verilator lint_on BLKSEQ */

  initial begin
    handle = panelsim_dpi_panel_open(PORT, WIDTH, DEPTH, PANEL, OPTIONS, overrides(), FRAMES);
    open_panels++;
    if (FRAMES > 0) counting_panels++;
    failure = panelsim_dpi_panel_error(handle);
    if (failure != "") close();
    else void'(send_pins());
  end

  // No condition here, or in a function called from here, may call into the library: release 5.020
  // of Verilator splits the block, and repeats such a call in every piece.
  always @(pins_i, sideband, word_news) begin
    if (handle != null) begin
      automatic int has_news = send_pins();
      if (has_news != 0 || WIDTH > 0) begin
        automatic int frames = panelsim_dpi_panel_frames(handle);
        frames_o <= frames;
        news <= news + 1;
        take_news(frames);
      end
    end
  end

  if (WIDTH > 0) begin : g_parallel
    function automatic int send_word();
      bit [WordBits-1:0] aval, bval;
`ifdef VERILATOR
      aval = word_i;
      bval = '0;
`else
      foreach (aval[i]) begin
        aval[i] = word_i[i] === 1'b1 || word_i[i] === 1'bx;
        bval[i] = $isunknown(word_i[i]);
      end
`endif
      return panelsim_dpi_panel_clock(handle, $time, aval, bval);
    endfunction

    always @(posedge clk_i) begin
      if (handle != null) begin
        automatic int has_news = send_word();
        if (has_news != 0) word_news <= !word_news;
      end
    end
  end else begin : g_serial
    assign word_news = 1'b0;
  end

  if (ANSWERS) begin : g_answers
    /* verilator lint_off MULTIDRIVEN */
    longint alarm_ps;

    // The first alarm comes once the panel has been made.
    initial #1 alarm_ps = 1;
    always @(news, alarm_ps) begin
      if (handle != null) begin
        longint aval, bval;
        automatic longint due_ps = panelsim_dpi_panel_answer(handle, $time, aval, bval);
        sideband_o <= sideband_of(aval, bval);
        /* verilator lint_off ZERODLY */
        if (due_ps >= 0) alarm_ps <= #(due_ps - $time) due_ps;
        /* verilator lint_on ZERODLY */
      end
    end
    /* verilator lint_on MULTIDRIVEN */
  end else begin : g_silent
    assign sideband_o = '0;
  end

  // Newer releases of Verilator ignore a $fatal that follows $finish, except in `final`.
  final
    if (handle != null) give_verdict();
    else if (failure != "") $fatal(1, "panelsim: %s", failure);

`ifdef VERILATOR
  // On a second $finish, older releases exit with 0 and skip `final`. That must not be a pass.
  initial
    $c("Verilated::addExitCb([](void* open) {",
       "  if (*static_cast<IData*>(open) == 0 || Verilated::gotError()) return;",
       "  std::puts(\"%Error: panelsim: a second $finish left a panel without a verdict\");",
       "  std::fflush(nullptr);",
       "  std::_Exit(1);",
       "}, &", open_panels, ");");
`endif
endmodule
