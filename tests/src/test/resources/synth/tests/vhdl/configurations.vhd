library ieee;
use ieee.std_logic_1164.all;
entity gate is
  generic (invert : boolean := false);
  port (l, r : in std_logic; o : out std_logic);
end;
architecture both of gate is begin o <= l nand r when invert else l and r; end;
architecture either of gate is begin o <= l nor r when invert else l or r; end;
architecture differ of gate is begin o <= l xnor r when invert else l xor r; end;

library ieee;
use ieee.std_logic_1164.all;
entity row is
  port (l, r : in std_logic_vector(0 to 3); o : out std_logic_vector(0 to 5));
end;
architecture sockets of row is
  component gate
    port (l, r : in std_logic; o : out std_logic);
  end component;
begin
  each : for n in l'range generate
    unit : gate port map (l(n), r(n), o(n));
  end generate;
  nested : block
  begin
    first : gate port map (l(0), r(1), o(4));
    second : gate port map (l(1), r(2), o(5));
  end block;
end;

configuration mixed of row is
  for sockets
    for each(0 to 1)
      for unit : gate use entity work.gate(both) generic map (invert => true); end for;
    end for;
    for each(3)
      for all : gate use entity work.gate(either); end for;
    end for;
    for nested
      for first : gate use entity work.gate(both) port map (l => r, r => '1', o => o); end for;
      for others : gate use entity work.gate(either) generic map (true); end for;
    end for;
  end for;
end;

library ieee;
use ieee.std_logic_1164.all;
architecture configurations of dut is
  component socket
    port (l, r : in std_logic_vector(0 to 3); o : out std_logic_vector(0 to 5));
  end component;
  for plain : socket use entity work.row;
  for others : socket use configuration work.mixed;
begin
  direct : configuration work.mixed port map (a(3 downto 0), b(3 downto 0), y(0 to 5));
  plain : socket port map (a(3 downto 0), c(3 downto 0), y(6 to 11));
  specified : socket port map (b(3 downto 0), c(3 downto 0), y(12 to 17));
  choices : for n in 0 to 3 generate
    pick : case n generate
      when low : 0 | 1 => y(18 + n) <= a(n);
      when 2 to 2 =>
        signal own : std_logic;
      begin
        own <= not a(n);
        y(18 + n) <= own;
      end;
      when others => y(18 + n) <= '1';
    end generate;
  end generate;
end;
