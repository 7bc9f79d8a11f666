// A wire, through which every input port of a panel or a source passes.
//
// Older releases of Verilator overlook a write to part of a variable, such as `lanes[i] = b`, in a
// process with delays or event controls: logic that reads the variable is not evaluated again.
/* verilator tracing_off */
module panelsim_input #(
    parameter int WIDTH = 1,
    /* verilator lint_off UNUSEDPARAM */
    parameter bit SLOW  = 0   // a change may come through late in its time step, which costs less
    /* verilator lint_on UNUSEDPARAM */
) (
    input  wire logic [WIDTH-1:0] port_i,
    output wire logic [WIDTH-1:0] port_o
);
  timeunit 1ps;
  timeprecision 1ps;
  // Once inlined, `watched` would be merged with the port before the connection is.
  /* verilator no_inline_module */

`ifdef VERILATOR_TIMING
  // Both flags stay 0. They are here for the scheduler, which evaluates logic that reads a variable
  // whenever a process that could write the variable may have run.
  bit never, never_in_nba;

  // The copy becomes the bench's own variable if that is connected whole. An event control on the
  // port itself would keep a connection such as `wires[3:0]` from being merged into port_o.
  wire [WIDTH-1:0] watched = port_i;

  if (SLOW) begin : g_slow
    // Evaluate when any delay in the design ends.
    initial begin
      never = $c1("false");
      if (never) #1 never = 1'b0;
    end
  end else begin : g_fast
    // Evaluate then, and as soon as that variable changes.
    initial begin
      never = $c1("false");
      if (never) #1 @(watched) never = 1'b0;
    end
  end

  // Evaluate in the NBA region too, after the processes that the end of the delay woke.
  always @(watched) never_in_nba <= never;

  assign port_o = port_i | WIDTH'(never) | WIDTH'(never_in_nba);
`else
  assign port_o = port_i;
`endif
endmodule
/* verilator tracing_on */
