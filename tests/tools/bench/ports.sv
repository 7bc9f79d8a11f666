// Two 1080p frames through one kind of port. The source module stands for a user's design.
module ports #(
    parameter string PORT = "pixels"
);
  localparam string Lvds = "b156hw03", Edp = "b156hak01", Options = "frames=2 pattern=noise";

  if (PORT == "pixels") begin : g_pixels
    wire clk, de;
    wire [17:0] rgb;
    panelsim_pixel_source #(.PANEL(Edp), .OPTIONS(Options), .BPC(6))
        source (.clk_o(clk), .de_o(de), .rgb_o(rgb));
    panelsim_pixel_panel #(.PANEL(Edp), .OPTIONS(Options), .BPC(6), .FRAMES(2))
        panel (.clk_i(clk), .de_i(de), .rgb_i(rgb));
  end else if (PORT == "lvds_words") begin : g_lvds_words
    wire clk;
    wire [20:0] odd, even;
    panelsim_lvds_word_source #(.PANEL(Lvds), .OPTIONS(Options), .PAIRS(3))
        source (.clk_o(clk), .odd_words_o(odd), .even_words_o(even));
    panelsim_lvds_word_panel #(.PANEL(Lvds), .OPTIONS(Options), .PAIRS(3), .FRAMES(2))
        panel (.clk_i(clk), .odd_words_i(odd), .even_words_i(even));
  end else if (PORT == "lvds_pins") begin : g_lvds_pins
    wire odd_clk, even_clk;
    wire [2:0] odd, even;
    panelsim_lvds_source #(.PANEL(Lvds), .OPTIONS(Options), .PAIRS(3))
        source (.odd_clk_o(odd_clk), .odd_pairs_o(odd), .even_clk_o(even_clk), .even_pairs_o(even));
    panelsim_lvds_panel #(.PANEL(Lvds), .OPTIONS(Options), .PAIRS(3), .FRAMES(2))
        panel (.odd_clk_i(odd_clk), .odd_pairs_i(odd), .even_clk_i(even_clk), .even_pairs_i(even));
  end else if (PORT == "edp_words") begin : g_edp_words
    wire clk;
    wire [63:0] data;
    wire [7:0] k;
    panelsim_edp_word_source #(.PANEL(Edp), .OPTIONS(Options), .SYMBOLS(4))
        source (.clk_o(clk), .data_o(data), .k_o(k));
    panelsim_edp_word_panel #(.PANEL(Edp), .OPTIONS(Options), .SYMBOLS(4), .FRAMES(2))
        panel (.clk_i(clk), .data_i(data), .k_i(k));
  end else begin : g_edp_lanes
    wire [1:0] lanes;
    panelsim_edp_source #(.PANEL(Edp), .OPTIONS(Options)) source (.lanes_o(lanes));
    panelsim_edp_panel #(.PANEL(Edp), .OPTIONS(Options), .FRAMES(2)) panel (.lanes_i(lanes));
  end
endmodule
