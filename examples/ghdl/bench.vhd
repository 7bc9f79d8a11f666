-- Checks a timing generator while GHDL runs it. The frames and the report go to build/out.
-- Try `make ARGUMENTS=+panelsim=panel=b141ew03` for a panel that it does not suit.
library ieee;
use ieee.std_logic_1164.all;

entity bench is
end entity;

architecture test of bench is
  signal clk : std_logic := '0';
  signal de  : std_logic;
  signal rgb : std_logic_vector(23 downto 0);
begin
  clk <= not clk after 20 ns;

  design : entity work.colour_bars
    port map (clk_i => clk, de_o => de, rgb_o => rgb);

  -- It ends the simulation after two frames, and makes ghdl fail if a check does.
  panel : entity work.panelsim_pixel_panel
    generic map (PANEL => "../common/tiny.ini", OPTIONS => "pattern=bars out=build/out", FRAMES => 2)
    port map (clk_i => clk, de_i => de, rgb_i => rgb);
end architecture;
