library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture clock_forms of dut is
begin
  process begin
    wait until a(0) = '1' and clk = '1';
    y(0) <= b(0);
  end process;
  process (clk) begin
    if clk = '1' then y(1) <= b(1) xor y(0); end if;
  end process;
  process begin
    loop
      y(2) <= a(1) and a(2);
      wait on a;
    end loop;
  end process;
  -- Both edges of one clock.
  process (clk, rst) begin
    if rst = '1' then y(10) <= '1';
    elsif rising_edge(clk) then y(10) <= not y(10);
    elsif falling_edge(clk) and a(7) = '1' then y(10) <= y(0);
    end if;
  end process;
  -- Loops that wait and exit.
  process begin
    y(3 to 4) <= "00";
    wait until clk = '1';
    for turn in 0 to 3 loop
      exit when rst = '1' or a(3) = '1';
      y(3 to 4) <= std_logic_vector(to_unsigned(turn, 2));
      wait until clk = '1';
    end loop;
  end process;
  process begin
    run : loop
      y(5) <= '0';
      wait until clk = '1';
      exit run when rst = '1';
      while a(4) = '1' loop
        y(5) <= b(2);
        wait until clk = '1';
        exit run when rst = '1';
      end loop;
    end loop;
  end process;
  process begin
    y(6) <= '0';
    loop
      wait until clk = '1';
      exit when rst = '1' or a(5) = '1';
      y(6) <= not y(6);
    end loop;
  end process;
  -- Asynchronous resets in waits.
  process begin
    restart : loop
      y(7 to 8) <= "00";
      wait until rising_edge(clk) or rst = '1';
      exit restart when rst = '1';
      for turn in 1 to 3 loop
        y(7 to 8) <= a(turn downto turn - 1);
        wait until rising_edge(clk) or rst = '1';
        next restart when rst = '1';
      end loop;
    end loop;
  end process;
  process begin
    wait until rst = '1' or rising_edge(clk);
    if rst = '1' then y(9) <= '1'; else y(9) <= a(6); end if;
  end process;
end;
