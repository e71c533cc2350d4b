package stacks is
  generic (type item; depth : positive; function merge (l, r : item) return item);
  type stack is array (1 to depth) of item;
  function fold (items : stack) return item;
end;
package body stacks is
  function fold (items : stack) return item is
    variable result : item := items(1);
  begin
    for n in 2 to depth loop
      result := merge(result, items(n));
    end loop;
    return result;
  end;
end;

package sizes is
  generic (width : positive := 3);
  subtype word is bit_vector(width - 1 downto 0);
end;
package five is new work.sizes generic map (5);

library ieee;
use ieee.std_logic_1164.all;
entity chooser is
  generic (type item; fallback : item); -- simulated as:
  port (pick : in std_logic; given : in item; chosen : out item); -- simulated as:
end;
architecture rtl of chooser is
begin
  chosen <= given when pick else fallback; -- simulated as:
end;

entity reverser is
  generic (package size is new work.sizes generic map (<>));
  port (given : in size.word; reversed : out size.word);
end;
architecture rtl of reverser is
  use size.all;
begin
  each : for n in word'range generate
    reversed(n) <= given(word'high - n);
  end generate;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture generics of dut is
  subtype nibble is unsigned(3 downto 0);
  function larger (l, r : nibble) return nibble is
  begin
    return maximum(l, r);
  end;
  package peaks is new work.stacks generic map (item => nibble, depth => 3, merge => larger);
  package local is
    constant mask : nibble := x"6";
  end;
  procedure swap generic (type item) parameter (l, r : inout item) is constant old : item := l; begin l := r; r := old; end; -- simulated as:
  procedure exchange is new swap generic map (item => nibble); -- simulated as: procedure exchange (l, r : inout nibble) is constant old : nibble := l; begin l := r; r := old; end;
  signal result : nibble;
  signal given, bits : work.five.word;
begin
  y(0 to 3) <= std_logic_vector(peaks.fold((nibble(a(3 downto 0)), nibble(b(3 downto 0)), local.mask)));
  vector : entity work.chooser generic map (nibble, x"9") port map (a(0), unsigned(c(3 downto 0)), result); -- simulated as: result <= unsigned(c(3 downto 0)) when a(0) else x"9";
  y(4 to 7) <= std_logic_vector(result);
  scalar : entity work.chooser generic map (item => std_logic, fallback => '1') port map (a(1), b(1), y(8)); -- simulated as: y(8) <= b(1) or not a(1);
  given <= to_bitvector(a(4 downto 0));
  reverse : entity work.reverser generic map (work.five) port map (given, bits); -- simulated as: bits <= given(0) & given(1) & given(2) & given(3) & given(4);
  y(9 to 13) <= to_stdlogicvector(bits);
  process (a, b)
    variable l, r : nibble;
  begin
    l := nibble(a(3 downto 0));
    r := nibble(b(3 downto 0));
    exchange(l, r);
    y(14 to 17) <= std_logic_vector(l - r);
  end process;
end;
