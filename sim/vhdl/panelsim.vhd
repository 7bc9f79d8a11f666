-- panelsim's panels for GHDL, in VHDL-93 and later. docs/attaching.md says how to use them.
library ieee;
use ieee.std_logic_1164.all;

package panelsim_pkg is
  -- The slow pins as one end drives them. A supply is 'X' on its way between 10 % and 90 %.
  type sideband_t is record
    aux, hpd, ddc_scl, ddc_sda, vdd, led_vdd, touch_vdd : std_logic;
    pwm, backlight, self_test, touch_reset_n, touch_enable : std_logic;
  end record;
  constant UNDRIVEN : sideband_t := (others => 'Z');
end package;

library ieee;
use ieee.std_logic_1164.all;

-- The library's side, which is ghdl.c. Benches use the entities, not this.
package panelsim_foreign is
  type handle_t is access integer;
  -- Bit n is panelsim_pin n of panelsim.h, and a word is laid out as in panelsim_dpi.h.
  subtype pins_t is std_logic_vector(27 downto 0);
  subtype word_t is std_logic_vector(191 downto 0);

  -- GHDL takes at most 32 characters for the library, so it cannot be given by its path.
  impure function open_panel(name, kind : string; width, depth : integer; panel, options : string;
                             frames : integer) return handle_t;
  attribute foreign of open_panel : function is "VHPIDIRECT libpanelsim_ghdl.so panelsim_ghdl_open";
  procedure take_pins(variable panel : in handle_t; pins : pins_t; frames : out integer);
  attribute foreign of take_pins : procedure is
    "VHPIDIRECT libpanelsim_ghdl.so panelsim_ghdl_take_pins";
  procedure take_word(variable panel : in handle_t; word : word_t; frames : out integer);
  attribute foreign of take_word : procedure is
    "VHPIDIRECT libpanelsim_ghdl.so panelsim_ghdl_take_word";
  procedure answer(variable panel : in handle_t; pins : inout pins_t; wait_ps : out real);
  attribute foreign of answer : procedure is "VHPIDIRECT libpanelsim_ghdl.so panelsim_ghdl_answer";
  impure function is_over return boolean;
  attribute foreign of is_over : function is "VHPIDIRECT libpanelsim_ghdl.so panelsim_ghdl_is_over";

  -- What GHDL's std.env.finish calls. VHDL-93 has no std.env.
  procedure control_simulation(is_stop, has_status : boolean; status : integer);
  attribute foreign of control_simulation : procedure is "GHDL intrinsic";
end package;

-- VHDL asks for bodies, which GHDL never runs.
package body panelsim_foreign is
  constant NOT_GHDL : string := "panelsim: these entities need GHDL";

  impure function open_panel(name, kind : string; width, depth : integer; panel, options : string;
                             frames : integer) return handle_t is
  begin
    report NOT_GHDL severity failure;
    return null;
  end function;

  procedure take_pins(variable panel : in handle_t; pins : pins_t; frames : out integer) is
  begin
    report NOT_GHDL severity failure;
  end procedure;

  procedure take_word(variable panel : in handle_t; word : word_t; frames : out integer) is
  begin
    report NOT_GHDL severity failure;
  end procedure;

  procedure answer(variable panel : in handle_t; pins : inout pins_t; wait_ps : out real) is
  begin
    report NOT_GHDL severity failure;
  end procedure;

  impure function is_over return boolean is
  begin
    report NOT_GHDL severity failure;
    return true;
  end function;

  procedure control_simulation(is_stop, has_status : boolean; status : integer) is
  begin
    report NOT_GHDL severity failure;
  end procedure;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use work.panelsim_pkg.all;
use work.panelsim_foreign.all;

-- A panel on any port. The entities below only name its pins.
entity panelsim_panel_core is
  generic (NAME, KIND : string; WIDTH, DEPTH : integer; PANEL, OPTIONS : string;
           ANSWERS : boolean; FRAMES : integer);
  port (
    pins_i     : in  std_logic_vector(15 downto 0) := (others => 'Z');
    clk_i      : in  std_logic := '0';
    word_i     : in  word_t := (others => '0');
    sideband_i : in  sideband_t;
    sideband_o : out sideband_t := UNDRIVEN;
    frames_o   : out natural := 0);
end entity;

architecture model of panelsim_panel_core is
  -- A signal assignment delays the data by one delta on its way here. The clock keeps in step.
  signal clk : std_logic := '0';

  -- A slow pin that was never assigned is undriven, where 'X' would be a supply on its way.
  function slow_pins(s : sideband_t) return std_logic_vector is
    variable pins : std_logic_vector(11 downto 0) :=
      (s.touch_enable, s.touch_reset_n, s.self_test, s.backlight, s.pwm, s.touch_vdd, s.led_vdd,
       s.vdd, s.ddc_sda, s.ddc_scl, s.hpd, s.aux);
  begin
    for i in pins'range loop
      if pins(i) = 'U' then
        pins(i) := 'Z';
      end if;
    end loop;
    return pins;
  end function;
begin
  clk <= clk_i;

  process
    variable handle  : handle_t;
    variable driven  : pins_t := (others => 'Z');
    variable counted : integer;
    variable wait_ps : real;
    variable due     : time := 1 ps;  -- of the next answers; past if none are due

    procedure take_news is
    begin
      if counted >= 0 then
        frames_o <= counted;
        due := now;
      end if;
    end procedure;
  begin
    handle := open_panel(NAME, KIND, WIDTH, DEPTH, PANEL, OPTIONS, FRAMES);
    loop
      if now = 0 ps or pins_i'event or sideband_i'event then
        take_pins(handle, slow_pins(sideband_i) & pins_i, counted);
        take_news;
      end if;
      if clk'event and to_x01(clk) = '1' and to_x01(clk'last_value) /= '1' then
        take_word(handle, word_i, counted);
        take_news;
      end if;
      if is_over then
        control_simulation(false, false, 0);
      end if;
      if ANSWERS and due = now then
        answer(handle, driven, wait_ps);
        sideband_o <= (aux => driven(16), hpd => driven(17),
                       ddc_sda => driven(19), others => 'Z');
        due := now + wait_ps * 1 ps;
      end if;
      if ANSWERS and due > now then
        wait on pins_i, sideband_i, clk for due - now;
      else
        wait on pins_i, sideband_i, clk;
      end if;
    end loop;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use work.panelsim_pkg.all;

-- A panel on LVDS. Each pin is the positive side of a pair.
entity panelsim_lvds_panel is
  generic (
    PANEL   : string   := "";
    OPTIONS : string   := "";
    PAIRS   : positive := 4;
    ANSWERS : boolean  := false;
    FRAMES  : natural  := 0);
  port (
    odd_clk_i        : in  std_logic;
    odd_pairs_i      : in  std_logic_vector(PAIRS - 1 downto 0);
    even_clk_i       : in  std_logic := 'Z';
    even_pairs_i     : in  std_logic_vector(PAIRS - 1 downto 0) := (others => 'Z');
    panel_sideband_i : in  sideband_t := UNDRIVEN;
    panel_sideband_o : out sideband_t;
    panel_frames_o   : out natural);
end entity;

architecture model of panelsim_lvds_panel is
  signal pins : std_logic_vector(15 downto 0) := (others => 'Z');
begin
  assert PAIRS >= 3 and PAIRS <= 5 report "panelsim: PAIRS is 3, 4 or 5" severity failure;
  pins(odd_pairs_i'range) <= odd_pairs_i;
  pins(5) <= odd_clk_i;
  pins(6 + even_pairs_i'high downto 6) <= even_pairs_i;
  pins(11) <= even_clk_i;

  core : entity work.panelsim_panel_core
    generic map (panelsim_lvds_panel'path_name, "lvds", PAIRS, 0,
                 PANEL, OPTIONS, ANSWERS, FRAMES)
    port map (pins_i => pins, sideband_i => panel_sideband_i,
              sideband_o => panel_sideband_o, frames_o => panel_frames_o);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use work.panelsim_pkg.all;

-- A panel on eDP. Each pin is the positive side of a pair.
entity panelsim_edp_panel is
  generic (
    PANEL   : string   := "";
    OPTIONS : string   := "";
    LANES   : positive := 2;
    ANSWERS : boolean  := false;
    FRAMES  : natural  := 0);
  port (
    lanes_i          : in  std_logic_vector(LANES - 1 downto 0);
    panel_sideband_i : in  sideband_t := UNDRIVEN;
    panel_sideband_o : out sideband_t;
    panel_frames_o   : out natural);
end entity;

architecture model of panelsim_edp_panel is
  signal pins : std_logic_vector(15 downto 0) := (others => 'Z');
begin
  assert LANES <= 4 and LANES /= 3 report "panelsim: LANES is 1, 2 or 4" severity failure;
  pins(12 + lanes_i'high downto 12) <= lanes_i;

  core : entity work.panelsim_panel_core
    generic map (panelsim_edp_panel'path_name, "edp", LANES, 0,
                 PANEL, OPTIONS, ANSWERS, FRAMES)
    port map (pins_i => pins, sideband_i => panel_sideband_i,
              sideband_o => panel_sideband_o, frames_o => panel_frames_o);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use work.panelsim_pkg.all;

-- A panel on pixels. The first pixel is lowest, and red is highest within one.
entity panelsim_pixel_panel is
  generic (
    PANEL   : string   := "";
    OPTIONS : string   := "";
    PIXELS  : positive := 1;
    BPC     : positive := 8;
    ANSWERS : boolean  := false;
    FRAMES  : natural  := 0);
  port (
    clk_i            : in  std_logic;
    de_i             : in  std_logic;
    rgb_i            : in  std_logic_vector(3 * BPC * PIXELS - 1 downto 0);
    hs_i             : in  std_logic := 'Z';
    vs_i             : in  std_logic := 'Z';
    panel_sideband_i : in  sideband_t := UNDRIVEN;
    panel_sideband_o : out sideband_t;
    panel_frames_o   : out natural);
end entity;

architecture model of panelsim_pixel_panel is
  signal word : std_logic_vector(191 downto 0) := (others => '0');
begin
  word(rgb_i'range) <= rgb_i;
  word(160) <= de_i;
  word(161) <= hs_i;
  word(162) <= vs_i;

  core : entity work.panelsim_panel_core
    generic map (panelsim_pixel_panel'path_name, "pixels", PIXELS, BPC,
                 PANEL, OPTIONS, ANSWERS, FRAMES)
    port map (clk_i => clk_i, word_i => word, sideband_i => panel_sideband_i,
              sideband_o => panel_sideband_o, frames_o => panel_frames_o);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use work.panelsim_pkg.all;

-- A panel on LVDS words. Pair 0 is lowest, and bit 6 of a pair is first on the wire.
entity panelsim_lvds_word_panel is
  generic (
    PANEL   : string   := "";
    OPTIONS : string   := "";
    PAIRS   : positive := 4;
    ANSWERS : boolean  := false;
    FRAMES  : natural  := 0);
  port (
    clk_i            : in  std_logic;
    odd_words_i      : in  std_logic_vector(7 * PAIRS - 1 downto 0);
    even_words_i     : in  std_logic_vector(7 * PAIRS - 1 downto 0) := (others => 'Z');
    panel_sideband_i : in  sideband_t := UNDRIVEN;
    panel_sideband_o : out sideband_t;
    panel_frames_o   : out natural);
end entity;

architecture model of panelsim_lvds_word_panel is
  signal word : std_logic_vector(191 downto 0) := (others => '0');
begin
  word(odd_words_i'range) <= odd_words_i;
  word(64 + even_words_i'high downto 64) <= even_words_i;

  core : entity work.panelsim_panel_core
    generic map (panelsim_lvds_word_panel'path_name, "lvds-words", PAIRS, 0,
                 PANEL, OPTIONS, ANSWERS, FRAMES)
    port map (clk_i => clk_i, word_i => word, sideband_i => panel_sideband_i,
              sideband_o => panel_sideband_o, frames_o => panel_frames_o);
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use work.panelsim_pkg.all;

-- A panel on eDP symbols. Lane 0 is lowest, and within a lane the first symbol.
entity panelsim_edp_word_panel is
  generic (
    PANEL   : string   := "";
    OPTIONS : string   := "";
    LANES   : positive := 2;
    SYMBOLS : positive := 1;
    CODED   : boolean  := false;
    ANSWERS : boolean  := false;
    FRAMES  : natural  := 0);
  port (
    clk_i            : in  std_logic;
    data_i           : in  std_logic_vector((8 + 2 * boolean'pos(CODED)) * SYMBOLS * LANES - 1 downto 0);
    k_i              : in  std_logic_vector(SYMBOLS * LANES - 1 downto 0) := (others => 'Z');
    panel_sideband_i : in  sideband_t := UNDRIVEN;
    panel_sideband_o : out sideband_t;
    panel_frames_o   : out natural);
end entity;

architecture model of panelsim_edp_word_panel is
  type kinds_t is array (boolean) of string(1 to 9);
  constant KINDS : kinds_t := ("edp-bytes", "edp-codes");
  signal word : std_logic_vector(191 downto 0) := (others => '0');
begin
  word(data_i'range) <= data_i;
  word(160 + k_i'high downto 160) <= k_i;

  core : entity work.panelsim_panel_core
    generic map (panelsim_edp_word_panel'path_name, KINDS(CODED), LANES, SYMBOLS,
                 PANEL, OPTIONS, ANSWERS, FRAMES)
    port map (clk_i => clk_i, word_i => word, sideband_i => panel_sideband_i,
              sideband_o => panel_sideband_o, frames_o => panel_frames_o);
end architecture;
