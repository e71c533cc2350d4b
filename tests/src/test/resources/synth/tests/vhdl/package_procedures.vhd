library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use ieee.fixed_pkg.all;
architecture package_procedures of dut is
  function drawn return std_logic_vector is
    variable first : positive := 12;
    variable second : positive := 345;
    variable number : real;
  begin
    uniform(first, second, number);
    uniform(first, second, number);
    return std_logic_vector(to_unsigned(integer(number * 65000.0), 16));
  end;
begin
  y(0 to 15) <= drawn;
  process (a, b, c)
    variable u : ufixed(2 downto -2);
    variable s : sfixed(2 downto -2);
    variable u_carry, s_carry : std_ulogic;
  begin
    add_carry(to_ufixed(a(3 downto 0), 1, -2), to_ufixed(b(3 downto 0), 2, -1), c(0), u, u_carry);
    add_carry(to_sfixed(a(3 downto 0), 1, -2), to_sfixed(b(3 downto 0), 2, -1), c(0), s, s_carry);
    y(16 to 27) <= to_slv(u) & u_carry & to_slv(s) & s_carry;
  end process;
  single : block
    use ieee.float_pkg.all;
    signal l, r : float32;
  begin
    l <= to_float(a(15) & "1000" & a(14 downto 0) & c(11 downto 0));
    r <= to_float(b(15) & "1000" & b(14 downto 0) & c(15 downto 4));
    y(32 to 159) <= to_slv(l + r) & to_slv(l * r) & to_slv(l / r) & std_logic_vector(to_signed(to_integer(l), 32));
  end block;
end;
