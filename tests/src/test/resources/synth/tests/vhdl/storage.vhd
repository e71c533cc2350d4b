package wires is
  signal global : bit;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture storage of dut is
  type state is record
    count : natural range 0 to 5;
    seen : std_logic_vector(1 downto 0);
  end record;
  type shelf is array (0 to 3) of std_logic_vector(3 downto 0);
  type vault is protected
    procedure put (at : natural; value : std_logic_vector);
    impure function get (at : natural) return std_logic_vector;
  end protected;
  type vault is protected body
    variable words : shelf;
    procedure put (at : natural; value : std_logic_vector) is begin words(at) := value; end;
    impure function get (at : natural) return std_logic_vector is begin return words(at); end;
  end protected body;
  function any_high (drivers : bit_vector) return bit is
  begin
    return or drivers;
  end;
  function ticked (signal clock : std_logic) return boolean is
  begin
    return clock'event and clock = '1';
  end;
  procedure flop (signal clock, d : in std_logic; signal q : out std_logic) is
  begin
    if rising_edge(clock) then q <= d; end if;
  end;
  shared variable memory : vault;
  signal r : state;
  signal wired : any_high bit;
  signal pulled : std_logic;
  signal clocks : std_logic_vector(1 downto 0);
begin
  process (clk, rst)
  begin
    if rising_edge(clk) then
      r.count <= (r.count + 1) mod 6;
      r.seen <= r.seen(0) & a(0);
    end if;
    if rst then
      r.count <= 4;
    end if;
  end process;
  y(0 to 4) <= std_logic_vector(to_unsigned(r.count, 3)) & r.seen;
  process (clk)
  begin
    if ticked(clk) then
      y(5 to 8) <= memory.get(to_integer(unsigned(b(1 downto 0))));
      if a(1) then memory.put(to_integer(unsigned(b(3 downto 2))), c(3 downto 0)); end if;
    end if;
  end process;
  flop(clk, a(2), y(9));
  y(10) <= a(3) when falling_edge(clk) else unaffected;
  y(11) <= a(4) when clk = '1';
  process (clk)
    variable older, newer : std_logic;
  begin
    if not rising_edge(clk) then
      null;
    else
      older := newer;
      newer := a(5);
    end if;
    y(12) <= older;
  end process;
  process (clk)
  begin
    if rising_edge(clk) then y(13) <= a(6); end if;
    if falling_edge(clk) then y(14) <= a(7); end if;
  end process;
  wired <= to_bit(a(8));
  wired <= to_bit(b(8) and c(8));
  y(15) <= to_stdulogic(wired);
  pulled <= 'H';
  pulled <= '0' when a(9) else 'Z';
  y(16) <= to_x01(pulled);
  clocks <= clk & not clk;
  y(17) <= a(10) when rising_edge(clocks(0)) and b(10) = '1';
  y(18) <= a(11) when b(11) else 'Z';
  work.wires.global <= to_bit(a(12)) when rising_edge(clk);
  y(19) <= to_stdulogic(work.wires.global);
end;
