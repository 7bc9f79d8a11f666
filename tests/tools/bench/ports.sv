// One b156hak01 frame from the source module to the panel module, by bits or by words.
module edp_ports #(
    parameter bit WORDS = 0
);
  localparam string Panel = "b156hak01", Options = "frames=1 pattern=noise";

  if (WORDS) begin : g_words
    wire clk;
    wire [63:0] data;
    wire [7:0] k;
    panelsim_edp_word_source #(.PANEL(Panel), .OPTIONS(Options), .SYMBOLS(4))
        source (.clk_o(clk), .data_o(data), .k_o(k));
    panelsim_edp_word_panel #(.PANEL(Panel), .OPTIONS(Options), .SYMBOLS(4), .FRAMES(1))
        panel (.clk_i(clk), .data_i(data), .k_i(k));
  end else begin : g_bits
    wire [1:0] lanes;
    panelsim_edp_source #(.PANEL(Panel), .OPTIONS(Options)) source (.lanes_o(lanes));
    panelsim_edp_panel #(.PANEL(Panel), .OPTIONS(Options), .FRAMES(1)) panel (.lanes_i(lanes));
  end
endmodule
