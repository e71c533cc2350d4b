library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture side_effects of dut is
  function bits (n : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_signed(n, 8));
  end;
  procedure bump (n : inout integer; wrapped : out std_logic) is
  begin
    n := n + 1;
    wrapped := '0';
    if n = 8 then n := 0; wrapped := '1'; end if;
  end;
  procedure maybe (wanted : std_logic; n : out integer range 2 to 9) is
  begin
    if wanted = '1' then n := 5; end if;
  end;
begin
  -- An impure function acts in an assertion, and not after an operand that decides.
  process (all)
    variable calls : natural range 0 to 15;
    impure function counted (level : std_logic) return boolean is
    begin
      calls := calls + 1;
      return level /= 'Z';
    end;
  begin
    calls := 0;
    if a(0) = '1' then assert counted('1'); end if;
    if a(1) = '1' and counted('0') then y(8) <= '1'; else y(8) <= '0'; end if;
    if a(2) = '1' or counted('1') then y(9) <= a(3); end if;
    y(0 to 7) <= bits(calls);
  end process;

  -- Declarations see the values that variables start with, and may change them.
  process (clk)
    variable count : integer range 0 to 15 := 3;
    variable copy : integer := count + 1;
    variable next_id : natural range 0 to 7 := 1;
    impure function new_id return natural is
    begin
      next_id := next_id + 1;
      return next_id;
    end;
    constant first : natural := new_id;
    constant second : natural := new_id;
  begin
    if rising_edge(clk) then
      count := to_integer(unsigned(a(3 downto 0)));
      y(10 to 33) <= bits(copy + count) & bits(8 * first + second) & bits(next_id);
    end if;
  end process;

  -- Scalar parameters are copied, so they have the formal's range and share nothing.
  process (all)
    variable n : integer range 0 to 7;
    variable m : integer range 0 to 31;
    variable wrapped : std_logic;
    procedure step (p : inout integer) is
    begin
      p := p + 1;
      n := m mod 8;
    end;
  begin
    n := to_integer(unsigned(a(2 downto 0)));
    bump(n, wrapped);
    y(34 to 42) <= bits(n) & wrapped;
    m := n;
    step(m);
    y(43 to 58) <= bits(n) & bits(m);
    m := 7;
    maybe(b(0), m);
    y(59 to 66) <= bits(m);
  end process;
end;
