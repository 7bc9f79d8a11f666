// What an eDP panel does by itself over milliseconds: HPD, and what its screen shows.
`default_nettype none

module panelsim_edp_presence (
    input  wire logic        clk_i,
    input  wire logic        rst_ni,            // low without power
    input  wire logic        tick_i,            // once a microsecond
    input  wire logic [23:0] cfg_hpd_us_i,      // from power to HPD; all ones for never
    input  wire logic [23:0] cfg_glitch_us_i,   // for which HPD is falsely high after power
    input  wire logic [23:0] cfg_black_us_i,    // from power to black video
    input  wire logic [23:0] cfg_picture_us_i,  // from valid video to the picture
    input  wire logic [23:0] cfg_blank_us_i,    // from a link that fails to black video

    input  wire logic irq_i,
    input  wire logic video_i,
    input  wire logic idle_i,  // VB-ID says that there is no video
    input  wire logic self_refresh_i,  // the picture stays, whatever the link does
    input  wire logic asleep_i,
    input  wire logic self_test_i,

    output logic       ready_o,
    output logic       hpd_o,
    output logic [1:0] screen_o,
    output logic       timing_o  // some timer is running
);
  localparam logic [1:0] Dark = 2'd0;
  localparam logic [1:0] Black = 2'd1;
  localparam logic [1:0] Picture = 2'd2;
  localparam logic [1:0] SelfTest = 2'd3;
  localparam logic [9:0] IrqUs = 10'd750;

  logic [23:0] age_q, waited_q;
  logic [9:0] irq_q;
  logic lit_q, showing_q, glitch_q, starting, has_picture;

  assign starting = !lit_q || glitch_q || (!ready_o && cfg_hpd_us_i != '1);
  assign has_picture = video_i || self_refresh_i;
  assign hpd_o = ready_o ? irq_q == '0 : glitch_q;
  assign timing_o = starting || irq_q != '0 || showing_q != has_picture;
  assign screen_o =
      !lit_q || (asleep_i && !self_refresh_i) ? Dark :
      self_test_i ? SelfTest : showing_q ? Picture : Black;

  always_ff @(posedge clk_i) begin
    if (tick_i && starting) age_q <= age_q + 24'd1;
    if (age_q >= cfg_hpd_us_i) ready_o <= 1'b1;
    if (age_q >= cfg_black_us_i) lit_q <= 1'b1;
    glitch_q <= age_q < cfg_glitch_us_i;

    if (irq_i) irq_q <= IrqUs;
    else if (tick_i && irq_q != '0) irq_q <= irq_q - 10'd1;

    if (showing_q == has_picture) waited_q <= '0;
    else if ((idle_i && !self_refresh_i) ||
             waited_q >= (has_picture ? cfg_picture_us_i : cfg_blank_us_i))
      showing_q <= has_picture;
    else if (tick_i) waited_q <= waited_q + 24'd1;

    if (!rst_ni) {age_q, waited_q, irq_q, ready_o, lit_q, showing_q, glitch_q} <= '0;
  end

`ifdef PANELSIM_ASSERTIONS
  `PANELSIM_ASSERT("an IRQ pulse is no longer than its time", irq_q <= IrqUs)
  `PANELSIM_ASSERT("HPD waits for its delay", !ready_o || age_q >= cfg_hpd_us_i)
`endif
endmodule

`default_nettype wire
