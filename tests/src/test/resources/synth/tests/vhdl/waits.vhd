library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture waits of dut is
begin
  process
    variable word : std_logic_vector(3 downto 0);
    variable stopped : boolean;
    procedure tick is
    begin
      wait until clk = '1';
      stopped := rst = '1';
    end;
    procedure send (bits : std_logic_vector) is
    begin
      for n in bits'range loop
        y(0) <= bits(n);
        tick;
        exit when stopped;
      end loop;
    end;
  begin
    running : loop
      y(0 to 2) <= "000";
      wait until rising_edge(clk) and (a(0) = '1' or rst = '1');
      exit running when rst = '1';
      word := b(3 downto 0);
      y(1) <= '1';
      send(c(2 downto 0));
      exit running when stopped;
      for n in 1 to to_integer(unsigned(word(1 downto 0))) loop
        y(2) <= word(n);
        tick;
        exit running when stopped;
      end loop;
    end loop;
  end process;
  process
  begin
    wait on clk until clk = '0' and a(1) = '1';
    y(3) <= b(4);
  end process;
end;
