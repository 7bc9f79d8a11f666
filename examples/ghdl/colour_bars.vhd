-- Colour bars of 64x32 pixels in a raster of 96x40, timed by DE alone.
library ieee;
use ieee.std_logic_1164.all;

entity colour_bars is
  port (
    clk_i : in  std_logic;
    de_o  : out std_logic := '0';
    rgb_o : out std_logic_vector(23 downto 0) := (others => '0'));
end entity;

architecture rtl of colour_bars is
  type colours_t is array (0 to 7) of std_logic_vector(23 downto 0);
  constant COLOURS : colours_t :=
    (x"ffffff", x"ffff00", x"00ffff", x"00ff00", x"ff00ff", x"ff0000", x"0000ff", x"000000");

  -- Starting in the vertical blanking lets the panel see the first frame begin.
  signal x : natural range 0 to 95 := 0;
  signal y : natural range 0 to 39 := 32;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      de_o <= '0';
      if x < 64 and y < 32 then
        de_o  <= '1';
        rgb_o <= COLOURS(x / 8);
      end if;
      x <= (x + 1) mod 96;
      if x = 95 then
        y <= (y + 1) mod 40;
      end if;
    end if;
  end process;
end architecture;
