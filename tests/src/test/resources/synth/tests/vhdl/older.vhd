-- VHDL-93, mapped to gates.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;
architecture older of dut is
  type phase is (first, second, third);
  attribute enum_encoding : string;
  attribute enum_encoding of phase : type is "100 001 010";
  signal default, context : std_logic_vector(3 downto 0);
  signal current : phase;
  signal gated, early : std_logic;
  function maximum (l, r : integer) return integer is
  begin
    if l > r then return r; end if;
    return l;
  end maximum;
  function width (v : std_logic_vector) return integer is begin return 1; end;
  function width (v : std_ulogic_vector) return integer is begin return 2; end;
begin
  process (clk, rst)
  begin
    if rst = '1' then
      default <= (others => '0');
      current <= third;
    elsif clk'event and clk = '1' then
      default <= default + a(0);
      if current = phase'right then current <= phase'left; else current <= phase'succ(current); end if;
    end if;
  end process;
  context <= unsigned(a(3 downto 0)) - unsigned(b(3 downto 0));
  y(0 to 7) <= default & context;
  y(8) <= '1' when current < third and default > 3 else '0';
  y(9 to 12) <= conv_std_logic_vector(maximum(conv_integer(c(2 downto 0)), 5) + width(a) + width(to_stdulogicvector(a)), 4);
  gated <= not clk;
  early <= a(1) when clk'event and clk = '0';
  y(13) <= early when rising_edge(clk);
  y(14) <= b(1) when gated = '1' and gated'event;
end older;
