library ieee;
context ieee.ieee_std_context;
architecture aggregates of dut is
  type colour is (red, green, blue);
  type palette is array (colour) of std_logic_vector(1 downto 0);
  type pair is record
    valid, ready : std_logic;
    data : std_logic_vector;
  end record;
  type pairs is array (natural range <>) of pair;
  type words is array (natural range <>) of std_logic_vector;
  type grid is array (natural range <>, natural range <>) of std_logic;
  constant table : words := (x"1", x"7", x"C");
  constant squares : grid := ("0110", "1001");
  constant descending : std_logic_vector := (3 downto 2 => '1', 1 downto 0 => '0');
  constant nothing : std_logic_vector(0 downto 1) := (others => '1');
  signal shades : palette;
  signal queue : pairs(0 to 1)(data(2 downto 0));
  signal rows : words(1 downto 0)(3 downto 0);
  signal carry, first, second : std_logic;
  signal sum : unsigned(3 downto 0);
  signal tail : std_logic_vector(2 downto 0);
  function left_bound (v : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(to_unsigned(v'left, 4));
  end;
begin
  y(0 to 7) <= (0 | 7 => a(0), 2 to 4 => b(1), others => c(2)); -- simulated as: y(0 to 7) <= a(0) & c(2) & b(1) & b(1) & b(1) & c(2) & c(2) & a(0);
  y(8 to 15) <= (a(3 downto 0), '1', b(2 downto 0));
  y(16 to 23) <= (16 to 19 => a(7 downto 4), others => '0');
  shades <= (green => a(1 downto 0), others => (b(0), b(1)));
  y(24 to 29) <= shades(red) & shades(green) & shades(colour'high);
  queue <= ((data => a(2 downto 0), others => b(0)), ('1', c(0), (others => c(1))));
  y(30 to 34) <= queue(to_integer(unsigned(c(5 downto 5)))).data & queue(0).ready & queue(1).valid;
  rows <= a(3 downto 0) & b(3 downto 0); -- simulated as: rows <= (a(3 downto 0), b(3 downto 0));
  y(35 to 38) <= rows(0);
  y(39 to 42) <= table(to_integer(unsigned(a(1 downto 0))) mod table'length);
  y(43) <= squares(to_integer(unsigned(a(0 downto 0))), to_integer(unsigned(b(1 downto 0))));
  y(44 to 47) <= descending;
  y(48 to 51) <= left_bound(descending);
  y(52 to 55) <= left_bound(a(7 downto 4) & nothing & b(0));
  (carry, sum) <= resize(unsigned(a(3 downto 0)), 5) + unsigned(b(3 downto 0));
  y(56 to 60) <= carry & std_logic_vector(sum);
  (valid => first, ready => second, data => tail) <= queue(1); -- simulated as: first <= queue(1).valid; second <= queue(1).ready; tail <= queue(1).data;
  y(61 to 65) <= first & second & tail;
  y(66) <= '1' when a(3 downto 0) = (3 downto 0 => b(0)) else '0';
  y(67) <= '1' when queue(0) = queue(1) else '0';
  y(68 to 79) <= 6x"2A" & 3sb"1" & 3d"5";
  y(80 to 83) <= (y(80 to 83)'range => a(9));
  (y(84), y(85)) <= std_logic_vector'(b(1), a(0));
  process (all)
    variable high, low : std_logic_vector(1 downto 0);
  begin
    (high, low) := c(3 downto 0);
    (high, low) := std_logic_vector'(low & high);
    y(86 to 89) <= high & low;
  end process;
end;
