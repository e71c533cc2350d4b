library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture subprograms of dut is
  type complex is record
    re, im : signed(3 downto 0);
  end record;
  function "+" (l, r : complex) return complex is
  begin
    return (l.re + r.re, l.im + r.im);
  end;
  function "=" (l, r : complex) return boolean is
  begin
    return l.re = r.re;
  end;
  function pick return std_logic is begin return '1'; end;
  function pick return std_logic_vector is begin return "0110"; end;
  function ones (bits : std_logic_vector) return natural is
    alias own : std_logic_vector(1 to bits'length) is bits;
  begin
    if own'length = 1 then
      return boolean'pos(own(1) = '1');
    end if;
    return ones(own(1 to own'length / 2)) + ones(own(own'length / 2 + 1 to own'high));
  end;
  function reversed (bits : std_logic_vector; invert : boolean := false) return std_logic_vector is
    variable result : bits'subtype;
    procedure set (at : natural) is
    begin
      result(at) := bits(bits'high + bits'low - at);
      if not invert then return; end if;
      result(at) := not result(at);
    end;
  begin
    for n in bits'range loop set(n); end loop;
    return result;
  end;
  procedure order (variable l, r : inout unsigned) is
    constant old : unsigned := l;
  begin
    if l <= r then return; end if;
    l := r;
    r := old;
  end;
  procedure split (whole : in std_logic_vector(3 downto 0); signal high, low : out std_logic_vector) is
  begin
    high <= whole(3 downto 2);
    low(low'left) <= whole(1);
    low(low'right) <= whole(0);
  end;
  procedure halve (number : in natural; parts : out integer_vector(0 to 1)) is
  begin
    parts := (number / 2, number mod 2);
  end;
  alias count is ones [std_logic_vector return natural];
  alias plus is "+" [unsigned, natural return unsigned];
  signal p, q : complex;
begin
  p <= (signed(a(3 downto 0)), signed(a(7 downto 4)));
  q <= (re => signed(b(3 downto 0)), im => x"3");
  y(0 to 3) <= std_logic_vector("+"(p, q).im);
  y(4) <= pick when p = q else '0';
  y(5 to 8) <= pick;
  y(9 to 11) <= std_logic_vector(to_unsigned(count(c(6 downto 0)), 3));
  y(12 to 15) <= reversed(invert => b(0) = '1', bits => a(9 downto 6));
  y(16 to 17) <= reversed(c(5 downto 1))(3 downto 2);
  split(a(3 downto 0), y(18 to 19), low => y(20 to 21));
  y(22 to 25) <= std_logic_vector(ieee.numeric_std."-"(plus(unsigned(a(3 downto 0)), 3), 1));
  named : process (all)
    type three is array (0 to 2) of unsigned(2 downto 0);
    variable v : three;
    variable upper, lower : integer;
    impure function next_one return std_logic is
    begin
      upper := upper + 1;
      return a(upper);
    end;
  begin
    v := (unsigned(a(2 downto 0)), unsigned(b(2 downto 0)), unsigned(c(2 downto 0)));
    order(v(0), v(1));
    order(v(1), v(2));
    order(named.v(0), v(1 + to_integer(unsigned(c(9 downto 9)))));
    y(26 to 34) <= std_logic_vector(unsigned'(v(0) & v(1) & v(2)));
    halve(to_integer(v(2)), parts(0) => upper, parts(1) => lower);
    y(35) <= next_one;
    y(36) <= next_one xor b(lower);
  end process;
end;
