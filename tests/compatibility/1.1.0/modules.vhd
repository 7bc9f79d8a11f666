-- The generics and ports of 1.1.0's entities. It only has to be analysed: an input is tied to a
-- constant, which no output may be.
library ieee;
use ieee.std_logic_1164.all;
use work.panelsim_pkg.all;

entity modules is
end entity;

architecture ports of modules is
  constant PINS : sideband_t := (
    aux | hpd | ddc_scl | ddc_sda | vdd | led_vdd | touch_vdd => '0',
    pwm | backlight | self_test | touch_reset_n | touch_enable => '0');
  signal sideband : sideband_t := UNDRIVEN;
  type counts_t is array (0 to 4) of natural;
  signal frames : counts_t;
begin
  pixel : entity work.panelsim_pixel_panel
    generic map (PANEL => "p", OPTIONS => "o", PIXELS => 4, BPC => 10, ANSWERS => true, FRAMES => 2)
    port map (clk_i => '0', de_i => '0', rgb_i => (119 downto 0 => '0'), hs_i => '0', vs_i => '0',
      panel_sideband_i => PINS, panel_sideband_o => sideband, panel_frames_o => frames(0));

  lvds_word : entity work.panelsim_lvds_word_panel
    generic map (PANEL => "p", OPTIONS => "o", PAIRS => 5, ANSWERS => true, FRAMES => 2)
    port map (clk_i => '0', odd_words_i => (34 downto 0 => '0'),
      even_words_i => (34 downto 0 => '0'), panel_sideband_i => PINS, panel_sideband_o => sideband,
      panel_frames_o => frames(1));

  edp_word : entity work.panelsim_edp_word_panel
    generic map (PANEL => "p", OPTIONS => "o", LANES => 4, SYMBOLS => 2, CODED => true,
      ANSWERS => true, FRAMES => 2)
    port map (clk_i => '0', data_i => (79 downto 0 => '0'), k_i => (7 downto 0 => '0'),
      panel_sideband_i => PINS, panel_sideband_o => sideband, panel_frames_o => frames(2));

  lvds : entity work.panelsim_lvds_panel
    generic map (PANEL => "p", OPTIONS => "o", PAIRS => 5, ANSWERS => true, FRAMES => 2)
    port map (odd_clk_i => '0', odd_pairs_i => (4 downto 0 => '0'), even_clk_i => '0',
      even_pairs_i => (4 downto 0 => '0'), panel_sideband_i => PINS, panel_sideband_o => sideband,
      panel_frames_o => frames(3));

  edp : entity work.panelsim_edp_panel
    generic map (PANEL => "p", OPTIONS => "o", LANES => 4, ANSWERS => true, FRAMES => 2)
    port map (lanes_i => (3 downto 0 => '0'), panel_sideband_i => PINS,
      panel_sideband_o => sideband, panel_frames_o => frames(4));
end architecture;
