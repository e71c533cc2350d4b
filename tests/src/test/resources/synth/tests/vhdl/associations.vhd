library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
package lanes is
  subtype quantity is natural range 0 to 15;
  type request is record
    go : boolean;
    amount : quantity;
  end record;
  function to_logic (flag : boolean) return std_logic;
  function to_number (bits : std_logic_vector) return quantity;
  function to_bits (number : natural) return std_logic_vector;
end;
package body lanes is
  function to_logic (flag : boolean) return std_logic is
  begin
    if flag then return '1'; end if;
    return '0';
  end;
  function to_number (bits : std_logic_vector) return quantity is
  begin
    return to_integer(unsigned(bits));
  end;
  function to_bits (number : natural) return std_logic_vector is
  begin
    return std_logic_vector(to_unsigned(number, 5));
  end;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.lanes.all;
entity worker is
  generic (bias : integer_vector(0 to 1) := (1, 2); title : string := "plain");
  port (ask : in request; spare : in unsigned(1 downto 0) := "01"; empty : in std_logic_vector(0 downto 1) := "";
        total : out natural range 0 to 31; seen : buffer boolean; halves : out unsigned(3 downto 0) := "1010");
end;
architecture rtl of worker is
begin
  seen <= ask.go and title = "fancy";
  total <= ask.amount + bias(1) + to_integer(spare) when seen else bias(0);
  halves(1 downto 0) <= spare;
end;

library ieee;
use ieee.std_logic_1164.all;
entity parity is
  port (bits : in std_logic_vector; odd : out std_logic; copy : out std_logic_vector);
end;
architecture recursive of parity is
  alias own : std_logic_vector(bits'length - 1 downto 0) is bits;
  signal rest : std_logic;
begin
  copy <= bits;
  split : if own'length = 1 generate
    odd <= own(0);
  else generate
    signal unused : std_logic_vector(own'high - 1 downto 0);
  begin
    shorter : entity work.parity port map (own(own'high downto 1), rest, unused);
    odd <= rest xor own(0);
  end generate;
end;

library ieee;
use ieee.std_logic_1164.all;
entity pad is
  port (wires : inout std_logic_vector(1 downto 0); enable, value : in std_logic; sensed : out std_logic);
end;
architecture rtl of pad is
begin
  wires <= (value, not value) when enable else "ZZ";
  sensed <= wires(0);
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.lanes.all;
architecture associations of dut is
  component pad
    port (wires : inout std_logic_vector(1 downto 0); enable, value : in std_logic; sensed : out std_logic);
  end component;
  signal wide : integer;
  signal go : boolean;
  signal left, right : std_logic;
begin
  go <= a(0) = '1';
  converted : entity work.worker
    generic map (bias(0) => 3, bias(1) => 5, title => "fancy")
    port map (ask.go => go, ask.amount => to_number(b(3 downto 0)), spare => unsigned(c(1 downto 0)),
              to_bits(total) => y(0 to 4), to_logic(seen) => y(5), std_logic_vector(halves) => y(6 to 9));
  defaulted : entity work.worker
    generic map (open, "fancy")
    port map (ask => (true, 9), total => wide, seen => open, halves(3) => y(10), halves(2) => y(11),
              halves(1) => y(12), halves(0) => y(13));
  y(14 to 18) <= to_bits(maximum(wide, 0));
  whole : entity work.parity port map (a(6 downto 2), y(19), y(20 to 24));
  pieces : entity work.parity port map (bits(0) => a(0), bits(1) => b(0), bits(2) => '1', odd => y(25), copy => y(26 to 28));
  one : pad port map (wires(1) => left, wires(0) => right, enable => a(1), value => b(1), sensed => y(29));
  two : component pad port map (wires(0) => left, wires(1) => right, enable => not a(1) and a(2), value => b(2), sensed => open);
  y(30 to 31) <= left & right;
  inner : block is
    generic (size : positive); generic map (size => 2); -- simulated as:
    port (given : in unsigned(size - 1 downto 0); made : out unsigned(size downto 0)); -- simulated as: signal given : unsigned(1 downto 0); signal made : unsigned(2 downto 0);
    port map (given => unsigned(c(5 downto 4)), std_logic_vector(made) => y(32 to 34)); -- simulated as:
  begin
    made <= ('0' & inner.given) + 3;
    -- simulated as: given <= unsigned(c(5 downto 4)); y(32 to 34) <= std_logic_vector(made);
  end block;
end;
