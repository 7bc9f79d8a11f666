-- simulators.sv for GHDL. With no sources in VHDL, their ports come from the file that it recorded.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.panelsim_pkg.all;

entity simulators is
  generic (DIES, UNKNOWN : boolean := false; REPLAYS : boolean := true);
end entity;

architecture test of simulators is
  constant VIDEO : string := "mode='50 16 24 32 64 6 8 9 12' pattern=noise frames=2";
  constant LVDS  : string := VIDEO & " channels=2 bpc=6";
  constant EDP   : string := VIDEO & " lanes=2 link-rate=rbr";

  signal clk, de  : std_logic := '0';
  signal x, frame : unsigned(7 downto 0) := x"00";
  signal y        : unsigned(7 downto 0) := x"22";
  signal blue     : unsigned(7 downto 0);
  signal rgb      : std_logic_vector(23 downto 0);

  signal p : std_logic_vector(247 downto 0) := (others => 'Z');
  signal lanes : std_logic_vector(1 downto 0);
  signal requests, answers : sideband_t;
begin
  process
  begin
    for i in 1 to 2 * 96 * 82 loop
      wait for 20 ns;
      clk <= '0' when DIES and frame = 2 and y > 8 else not clk;
    end loop;
    wait;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then
      x <= (x + 1) mod 96;
      y <= (y + 1) mod 40 when x = 95;
      frame <= frame + 1 when x = 95 and y = 39;
    end if;
  end process;
  de   <= '1' when x < 64 and y < 32 else '0';
  blue <= (others => 'U') when UNKNOWN and x = 9 else frame;
  rgb  <= std_logic_vector(x & y & blue);

  generator_panel : entity work.panelsim_pixel_panel
    generic map (PANEL => "tiny.ini", OPTIONS => "out=generator")
    port map (clk_i => clk, de_i => de, rgb_i => rgb);

  replay : if REPLAYS generate
    process
      file ports     : text open read_mode is "ports.txt";
      variable row   : line;
      variable at    : time;
      variable value : std_logic_vector(p'range);
    begin
      while not endfile(ports) loop
        readline(ports, row);
        read(row, at);
        read(row, value);
        wait for at - now;
        p <= value;
      end loop;
      wait;
    end process;

    -- The lanes are the code groups again, bit by bit, since a recording of them would be long.
    process
      variable codes : std_logic_vector(79 downto 0);
    begin
      wait until rising_edge(p(156));
      codes := p(155 downto 76);
      for i in 0 to 39 loop
        lanes <= transport codes(40 + i) & codes(i) after i * 617284 fs;
      end loop;
    end process;

    pixel_panel : entity work.panelsim_pixel_panel
      generic map (OPTIONS => VIDEO & " bpc=6 out=pixels", PIXELS => 2, BPC => 6)
      port map (clk_i => p(247), de_i => p(246), hs_i => p(245), vs_i => p(244),
                rgb_i => p(243 downto 208));
    lvds_panel : entity work.panelsim_lvds_panel
      generic map (OPTIONS => LVDS & " out=lvds", PAIRS => 3)
      port map (odd_clk_i => p(207), odd_pairs_i => p(206 downto 204),
                even_clk_i => p(203), even_pairs_i => p(202 downto 200));
    lvds_word_panel : entity work.panelsim_lvds_word_panel
      generic map (OPTIONS => LVDS & " out=lvds-words", PAIRS => 3)
      port map (clk_i => p(199), odd_words_i => p(198 downto 178),
                even_words_i => p(177 downto 157));
    edp_panel : entity work.panelsim_edp_panel
      generic map (OPTIONS => EDP & " out=edp")
      port map (lanes_i => lanes);
    code_panel : entity work.panelsim_edp_word_panel
      generic map (OPTIONS => EDP & " out=edp-codes", SYMBOLS => 4, CODED => true)
      port map (clk_i => p(156), data_i => p(155 downto 76));
    byte_panel : entity work.panelsim_edp_word_panel
      generic map (OPTIONS => EDP & " out=edp-bytes", SYMBOLS => 4, ANSWERS => true)
      port map (clk_i => p(75), data_i => p(74 downto 11), k_i => p(10 downto 3),
                panel_sideband_i => requests, panel_sideband_o => answers);
    requests.aux <= p(2);

    postponed assert now < 1 ns or (answers.aux = p(1) and answers.hpd = p(0))
      report "the answers are not those that Icarus Verilog gave" severity failure;
  end generate;
end architecture;
