library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture scalars of dut is
  type tone is (low, middle, high, top, above);
  subtype falling is tone range top downto middle;
  type small is range -20 to 20;
  type level is ('0', '1', unknown);
  signal i, j : integer range -16 to 15 := 1;
  signal n : natural range 0 to 7;
  signal t : tone := middle;
  signal letter : character;
  signal never : integer range 5 to 9;
  function bits (number : integer; size : positive) return std_logic_vector is
  begin
    return std_logic_vector(to_signed(number, size));
  end;
begin
  i <= to_integer(signed(a(4 downto 0)));
  j <= to_integer(signed(b(4 downto 1) & '1'));
  n <= to_integer(unsigned(c(2 downto 0)));
  t <= tone'val(1 + n mod 3);
  letter <= character'val(to_integer(unsigned(c(15 downto 8))));
  y(0 to 5) <= bits(i / j, 6);
  y(6 to 11) <= bits(i mod j, 6);
  y(12 to 17) <= bits(i rem j, 6);
  y(18 to 23) <= bits(i / 4 + i mod 4 + i rem 4, 6);
  y(24 to 29) <= bits(n mod j + n / j, 6);
  y(30 to 35) <= bits(i mod (n + 1) - i mod (-3), 6);
  y(36 to 45) <= bits(i * j - n, 10);
  y(46 to 51) <= bits(abs i, 6);
  y(52 to 57) <= bits(-i, 6);
  y(58 to 73) <= bits(3 ** n + 4 ** n + i ** 3 + (-2) ** n, 16);
  y(74 to 79) <= bits(minimum(i, n) + maximum(j, -3), 6);
  y(80 to 83) <= bits(tone'pos(tone'succ(t)), 4);
  y(84 to 87) <= bits(tone'pos(tone'leftof(t)) + tone'pos(falling'left) - tone'pos(falling'low), 4);
  y(88 to 93) <= bits(integer(small(i) + small'(3)), 6);
  y(94) <= '1' when letter >= 'A' and letter <= 'Z' else '0';
  y(95) <= '1' when (a(0) = '1') > (b(0) = '1') else '0';
  y(96) <= '1' when a(1) < b(1) else '0';
  y(97) <= '1' when level'val(n mod 3) = '1' else '0';
  y(98 to 102) <= bits(never + std_logic'pos(a(2)), 5);
  y(103) <= a(3) ?<= b(3);
  y(104) <= '1' when (?? a(4)) xor (i < n) else '0';
  y(105 to 136) <= bits(integer'high - n, 32);
  y(137 to 168) <= bits(integer'low + n, 32);
end;
