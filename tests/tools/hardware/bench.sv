// Plays what stimulus.c recorded into one of the receivers, in four states and from reset.
//
// It writes frame-N.ppm and answers.txt, prints what the status outputs did, and stops with an
// error at the first x or z on any output.
`timescale 1ps / 1ps
`default_nettype none

module bench #(
    parameter int Edp = 0,
    parameter int Mapping = 0,
    parameter int Dual = 0,
    parameter int Bpc = 8,
    parameter int Slip = 0  // bit clocks before the link starts, which move the word boundary
);
  localparam int BurstBits = 200;
  localparam int AuxPin = 16;
  localparam int SclPin = 18;
  localparam int SdaPin = 19;
  localparam int HalfClockPs = Edp ? 31250 : 250000;
  localparam int AuxHalfBitPs = 500000;

  logic rst_n, clk = 1'b0, bit_clk = 1'b0, link_running = 1'b0, link_over = 1'b0, slow_over = 1'b0;
  logic source_aux = 1'b0, scl = 1'b1, source_sda = 1'b1;
  logic [15:0] pins = '0;
  logic [255:0] capabilities;
  logic [7:0] edid[1024];
  wire video_clk, line_valid, line_first, line_last, locked, link_error;
  wire [255:0] pixels;
  wire [31:0] line_active, line_total;
  wire [9:0] edid_address;
  wire [7:0] pixel_valid;
  int answers, errors = 0;

  `define COMMON_PORTS \
      .rst_ni(rst_n), .clk_i(clk), .bit_clk_i(bit_clk), \
      .edid_address_o(edid_address), .edid_data_i(edid[edid_address]), \
      .video_clk_o(video_clk), .pixel_valid_o(pixel_valid), .pixels_o(pixels), \
      .line_valid_o(line_valid), .line_first_o(line_first), .line_last_o(line_last), \
      .line_active_o(line_active), .line_total_o(line_total), \
      .stat_locked_o(locked), .err_link_o(link_error)

  wire own_parity;  // of the outputs that only this receiver has
  if (Edp) begin : g_edp
    wire aux, driving, hpd, trained;
    wire [63:0] msa_h, msa_v;
    wire [7:0] rate_code;
    wire [2:0] rate_index;
    wire [1:0] screen;
    panelsim_edp_receiver #(
        .HpdDelayUs(24'd0),
        .BlackDelayUs(24'd0),
        .PictureDelayUs(24'd5)
    ) u_receiver (
        `COMMON_PORTS,
        .cfg_capabilities_i(capabilities),
        .aux_i             (driving ? aux : source_aux),
        .aux_o             (aux),
        .aux_driving_o     (driving),
        .hpd_o             (hpd),
        .self_test_i       (1'b0),
        .rate_code_o       (rate_code),
        .rate_index_o      (rate_index),
        .rate_locked_i     (link_running),
        .stat_trained_o    (trained),
        .stat_screen_o     (screen),
        .lanes_i           (pins[15:12]),
        .msa_h_o           (msa_h),
        .msa_v_o           (msa_v)
    );
    assign own_parity = ^{aux, driving, hpd, trained, msa_h, msa_v, rate_code, rate_index, screen};
    always @(posedge driving) begin
      #(AuxHalfBitPs / 2);
      while (driving) begin
        $fdisplay(answers, "%b", aux);
        #AuxHalfBitPs;
      end
    end
    always @(posedge link_over)
      $display("hpd %b trained %b rate %h screen %0d msa %h %h", hpd, trained, rate_code, screen,
               msa_h, msa_v);
  end else begin : g_lvds
    wire sda_low;
    wire [3:0] hs, vs;
    panelsim_lvds_receiver u_receiver (
        `COMMON_PORTS,
        .cfg_mapping_i(3'(Mapping)),
        .cfg_dual_i   (Dual != 0),
        .scl_i        (scl),
        .sda_i        (source_sda && !sda_low),
        .sda_low_o    (sda_low),
        .odd_i        (pins[5:0]),
        .even_i       (Dual ? pins[11:6] : 6'bz),
        .hs_o         (hs),
        .vs_o         (vs)
    );
    assign own_parity = ^{sda_low, hs, vs};
    always @(posedge scl) if (rst_n) $fdisplay(answers, "%b", !sda_low);

    int hs_low = 0, vs_low = 0;
    always @(posedge video_clk) begin
      if (line_valid && line_first) begin
        $display("syncs %0d %0d", hs_low, vs_low);
        {hs_low, vs_low} = '0;
      end
      for (int i = 0; i < 4; i++) begin
        if (!hs[i]) hs_low++;
        if (!vs[i]) vs_low++;
      end
    end
  end

  // Outputs are watched all the time, even while the link has no clock.
  wire parity = ^{
    own_parity, edid_address, pixel_valid, pixels, line_valid, line_first, line_last, line_active,
    line_total, locked, link_error, video_clk
  };
  always @(parity, rst_n) if (rst_n && parity === 1'bx) $fatal(1, "an output is x or z");

  always #HalfClockPs clk = !clk;

  initial begin
    int file;
    answers = $fopen("answers.txt", "w");
    $readmemh("edid.hex", edid, 0, 127);
    file = $fopen("capabilities.hex", "r");
    if (Edp && $fscanf(file, "%h", capabilities) != 1) $fatal(1, "no capabilities");
    #1 rst_n = 1'b0;
    #(4 * HalfClockPs) rst_n = 1'b1;
    wait (link_over && slow_over);
    #(Edp ? 400 * AuxHalfBitPs : 1);
    $display("errors %0d", errors);
    $finish;
  end

  // The recording starts once the receiver is out of reset.
  localparam time StartPs = 32 * HalfClockPs + 1;

  initial begin : play_slow_pins
    int file, pin, level;
    time at;
    file = $fopen("slow.txt", "r");
    while ($fscanf(file, "%d %d %d", at, pin, level) == 3) begin
      #(StartPs + at - $time);
      if (pin == AuxPin) source_aux = level == 1;
      if (pin == SclPin) scl = level != 0;
      if (pin == SdaPin) source_sda = level != 0;
    end
    slow_over = 1'b1;
  end

  initial begin : play_link
    int file, half_ps, count;
    time at;
    file = $fopen("link.txt", "r");
    #StartPs;
    repeat (2 * Slip) #1 bit_clk = !bit_clk;
    while ($fscanf(file, "%d %d", at, half_ps) == 2) begin
      if (StartPs + at > $time) #(StartPs + at - $time);
      link_running = 1'b1;
      repeat (BurstBits) begin
        count = $fscanf(file, "%h", pins);
        #half_ps bit_clk = 1'b1;
        #half_ps bit_clk = 1'b0;
      end
    end
    link_over = 1'b1;
  end

  logic [23:0] frame[4096];
  int frames = 0, lines = 0, size = 0;
  bit whole = 1'b0;

  task automatic write_frame;
    int file;
    file = $fopen($sformatf("frame-%04d.ppm", frames), "wb");
    $fwrite(file, "P6\n%0d %0d\n255\n", size / lines, lines);
    for (int i = 0; i < 3 * size; i++) begin
      logic [7:0] sample;
      sample = frame[i/3] >> 8 * (i % 3);
      $fwrite(file, "%c", Bpc == 6 ? sample | sample >> 6 : sample);
    end
    $fclose(file);
    frames++;
  endtask

  // A line is reported with the first pixels of the next.
  always @(posedge video_clk) begin
    errors += link_error;
    if (line_valid) begin
      lines++;
      if (line_first) whole = 1'b1;
      if (line_first) $display("locked %b line %0d of %0d", locked, line_active, line_total);
      if (line_last && whole) write_frame();
      if (line_last) {lines, size, whole} = '0;
    end
    if (pixel_valid != '0) begin
      for (int i = 0; i < 8; i++) begin
        if (pixel_valid[i]) frame[size] = pixels[32*i+:24];
        size += pixel_valid[i];
      end
    end
  end
endmodule

`default_nettype wire
