library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture arrays of dut is
  type offsets is array (-2 to 1) of integer range -4 to 3;
  type cube is array (0 to 1, 3 downto 1, boolean) of std_logic;
  type by_logic is array (std_ulogic) of std_logic;
  type by_letter is array (character range 'a' to 'd') of natural;
  constant is_high : by_logic := ('1' | 'H' => '1', others => '0');
  constant weights : by_letter := (3, 1, 4, 1);
  signal near, far : offsets;
  signal i : natural range 0 to 3;
  signal rising : std_logic_vector(4 to 19);
  alias flipped : std_logic_vector(0 to 15) is a;
  alias inner : std_logic_vector(3 downto 0) is flipped(2 to 5);
  alias outputs : std_logic_vector(7 downto 0) is y(100 to 107);
begin
  i <= to_integer(unsigned(c(1 downto 0)));
  rising <= b;
  y(0 to 2) <= a(3 * i + 2 downto 3 * i);
  y(3 to 6) <= rising(16 - i * 4 to 19 - 4 * i);
  y(7 to 10) <= a((i + 1) * 4 - 1 downto i * 4);
  y(11 to 14) <= a(to_integer(unsigned(c(1 downto 0)) & "11") downto to_integer(unsigned(c(1 downto 0)) & "00")) when not is_x(c);
  y(15 to 16) <= a(i + to_integer(unsigned(c(3 downto 2))) + 1 downto to_integer(unsigned(c(3 downto 2))) + i);
  process (b, c)
    variable wide, high : natural;
  begin
    wide := to_integer(unsigned(c(1 downto 0)));
    high := (wide + 1) * 3 - 1;
    y(110 to 112) <= b(high downto wide * 3);
  end process;
  y(17) <= a(15 downto 8)(8 + i);
  y(18) <= is_high(a(0)) and is_high('H');
  y(19 to 21) <= std_logic_vector(to_unsigned(weights(character'val(character'pos('a') + i)), 3));
  y(22 to 25) <= inner;
  outputs(7 downto 4) <= inner;
  outputs(0) <= inner(i);
  process (all)
    variable space : cube;
    variable word : std_logic_vector(11 downto 0);
  begin
    for k in near'range loop
      near(k) <= to_integer(signed(a(3 * (k + 2) + 2 downto 3 * (k + 2))));
      far(k) <= to_integer(signed(b(3 * (k + 2) + 2 downto 3 * (k + 2))));
    end loop;
    space := (others => (others => (false => a(0), true => a(1))));
    space(i mod 2, 1 + i mod 3, b(0) = '1') := c(9);
    for k in space'reverse_range(2) loop
      y(30 + k) <= space(0, k, true) xor space(space'high(1), k, false);
    end loop;
    word := b(11 downto 0);
    word(11 - 3 * i downto 9 - 3 * i) := a(2 downto 0);
    word(i) := not word(i + 4);
    y(40 to 51) <= word;
  end process;
  y(52 to 54) <= std_logic_vector(to_signed(near(i - 2), 3));
  y(55) <= '1' when near < far else '0';
  y(56) <= '1' when a(2 downto 0) <= b(4 downto 0) else '0';
  y(57) <= '1' when a(4 downto 0) > b(1 downto 0) else '0';
  y(58 to 60) <= std_logic_vector(to_signed(maximum(near), 3));
  y(61 to 68) <= to_stdlogicvector(to_bitvector(a(7 downto 0)) sla (i - 1));
  y(69 to 73) <= to_stdlogicvector(to_bitvector(a(4 downto 0)) ror to_integer(signed(c(3 downto 0))));
  y(74) <= '1' when boolean_vector'(a(0) = '1', a(1) = '1') = not boolean_vector'(b(0) = '1', true) else '0';
end;
