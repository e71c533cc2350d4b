library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture patterns_and_text of dut is
  type patterns is array (0 to 3) of std_logic_vector(3 downto 0);
  constant table : patterns := ("1--0", "-01-", "0000", "---1");
  function code (letter : character) return std_logic_vector is
  begin
    return std_logic_vector(to_unsigned(character'pos(letter), 8));
  end;
  signal hex : string(1 to 2);
  signal image : string(1 to 3);
begin
  y(0) <= a(3 downto 0) ?= table(to_integer(unsigned(b(1 downto 0))));
  process (all)
    variable pattern : std_logic_vector(1 downto 0);
  begin
    if b(2) = '1' then pattern := "1-"; else pattern := "-0"; end if;
    y(1) <= '1' when std_match(a(1 downto 0), pattern) else '0';
    assert b /= x"DEAD" or c /= x"BEEF" report integer'image(to_integer(unsigned(a)));
  end process;
  hex <= to_hstring(a(6 downto 0));
  image <= std_logic'image(a(0));
  y(2 to 25) <= code(hex(1)) & code(hex(2)) & code(image(2));
  y(26) <= '1' when to_string(a(2 downto 0)) = "101" else '0';
end;
