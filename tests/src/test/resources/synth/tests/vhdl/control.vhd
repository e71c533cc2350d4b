library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture control of dut is
  type step is (idle, load, run, halt, done);
  function first_one (bits : std_logic_vector) return integer is
  begin
    for n in bits'reverse_range loop
      if bits(n) then return n; end if;
    end loop;
    return -1;
  end;
  function to_step (bits : std_logic_vector(2 downto 0)) return step is
  begin
    case? bits is
      when "1--" => return run; -- simulated as: when "100" | "101" | "110" | "111" => return run;
      when "01-" => return load; -- simulated as: when "010" | "011" => return load;
      when "001" => return done;
      when others => return idle;
    end case?;
  end;
  signal count : integer range -8 to 7;
begin
  count <= to_integer(signed(a(3 downto 0)));
  y(0 to 4) <= std_logic_vector(to_signed(first_one(a(7 downto 0)), 5));
  with count select y(5 to 6) <= "00" when -8 to -3 | 7, "01" when -2 to 2, "10" when 6 downto 4, "11" when 3;
  with to_step(b(2 downto 0)) select y(7) <= a(0) when idle to load, a(1) when run, a(2) when halt | done;
  with c(1 downto 0) select? y(8) <= a(3) when "1-", a(4) when "01", a(5) when others; -- simulated as: y(8) <= a(3) when c(1) else a(4) when c(0) else a(5);
  process (a, b, c)
    variable sum, n : natural;
    variable rest : unsigned(5 downto 0);
    variable pair : bit_vector(1 downto 0);
  begin
    sum := 0;
    outer : for row in 0 to 3 loop
      for column in 0 to 3 loop
        next outer when a(4 * row + column) and b(column);
        exit outer when c(4 * row + column) and b(4 + row) and b(9);
        sum := sum + 1;
      end loop;
      sum := sum + 2;
    end loop;
    y(9 to 13) <= std_logic_vector(to_unsigned(sum, 5));
    sum := 0;
    for k in to_integer(unsigned(b(1 downto 0))) to to_integer(unsigned(c(2 downto 0))) loop
      sum := sum + k;
    end loop;
    y(14 to 18) <= std_logic_vector(to_unsigned(sum, 5));
    rest := unsigned(c(5 downto 0));
    n := 0;
    while rest /= 0 loop
      rest := rest srl 1;
      n := n + 1;
    end loop;
    y(19 to 21) <= std_logic_vector(to_unsigned(n, 3));
    n := 0;
    while n < 4 and a(n) = '1' loop
      n := n + 1;
    end loop;
    y(22 to 24) <= std_logic_vector(to_unsigned(n, 3));
    pair := to_bitvector(b(1 downto 0));
    case pair is
      when "00" => y(25) <= a(0);
      when "01" | "10" => y(25) <= a(1);
      when "11" => y(25) <= a(2);
    end case;
    for state in step loop
      y(26 + step'pos(state)) <= '1' when state >= to_step(c(2 downto 0)) else '0';
    end loop;
    with a(0) select n := 1 when '0', 2 when others; -- simulated as: n := 2 - boolean'pos(a(0) = '0');
    y(31) <= b(n);
    for k in 3 downto -1 loop
      if k >= 0 and b(k) = '1' then y(32) <= a(k); exit; end if;
      y(32) <= '0';
    end loop;
  end process;
  process
  begin
    y(33) <= a(0) xor b(0);
    wait on a, b;
  end process;
end;
