library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture varying_slices of dut is
  signal n : natural range 0 to 7;
  function first_one (v : std_logic_vector) return natural is
  begin
    for place in v'range loop
      if v(place) = '1' then return place; end if;
    end loop;
    return 0;
  end;
  function parity (v : std_logic_vector) return std_logic is
    variable sum : std_logic := '0';
  begin
    for place in v'range loop sum := sum xor v(place); end loop;
    return sum;
  end;
  function low_bits (v : std_logic_vector; count : natural) return unsigned is
    constant part : std_logic_vector := v(count - 1 downto 0);
  begin
    return resize(unsigned('0' & part), 8);
  end;
begin
  n <= to_integer(unsigned(c(2 downto 0)));
  process (all)
    variable m, k, t : std_logic_vector(7 downto 0);
    variable w : std_logic_vector(0 to 15);
  begin
    m := (others => '0');
    m(n downto 0) := (others => '1');
    k := b(7 downto 0);
    k(n - 1 downto 0) := a(n - 1 downto 0);
    t := (others => '0');
    t(7 downto 7 - n) := a(n downto 0);
    w := b;
    w(n to 2 * n) := a(15 downto 15 - n);
    y(0 to 39) <= m & k & t & w;
    if unsigned(a(n downto 0)) = 0 then y(40) <= '1';
    elsif (and a(15 downto n + 8)) = '1' then y(40) <= b(0);
    else y(40) <= '0';
    end if;
  end process;
  y(41) <= or a(n downto 0);
  y(42) <= parity(a(n + 3 downto n));
  y(43 to 46) <= std_logic_vector(to_unsigned(first_one(a(n + 3 downto n)), 4));
  y(47 to 51) <= std_logic_vector(to_signed(find_leftmost(unsigned(a(n + 2 downto n)), '1'), 5));
  y(52 to 59) <= std_logic_vector(low_bits(a, n));
  process (all)
    variable marks : std_logic_vector(0 to 11);
    procedure mark (v : std_logic_vector) is
    begin
      marks(v'low) := v(v'high);
    end;
  begin
    marks := (others => '0');
    mark(a(n + 1 downto n));
    for place in b(n + 4 downto n + 3)'range loop marks(place) := b(place); end loop;
    y(60 to 71) <= marks;
  end process;
end;
