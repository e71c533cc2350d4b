-- A state machine in the forms that everyday VHDL takes.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity sequencer is
  generic (steps : natural := 9);
  port (clk, rst_n, start : in std_logic;
        code              : in std_logic_vector(3 downto 0);
        busy, done        : out std_logic);
end;

architecture rtl of sequencer is
  type phase is (idle, counting, finished);
  type limits is array (0 to 3) of integer range -8 to 7;
  constant limit : limits := (3, -2, 5, 7);
  signal state : phase;
  signal total : unsigned(3 downto 0);
  signal history : bit_vector(2 downto 0);
begin
  process (clk, rst_n)
    variable count : integer range 0 to 15;
  begin
    if rst_n = '0' then
      state <= idle;
      count := 0;
      total <= (others => '0');
      history <= "000";
    elsif clk'event and clk = '1' then
      history <= history(1 downto 0) & to_bit(start);
      case state is
        when idle =>
          if history(2) = '1' and not (code = "0000") then state <= counting; end if;
        when counting =>
          count := (count + 1) mod 16;
          total <= total + unsigned(code);
          if count >= steps or count / 2 - 1 = limit(to_integer(total(1 downto 0))) then
            state <= finished;
          end if;
        when others =>
          for i in total'range loop
            total(i) <= total(i) xor code(i);
          end loop;
          state <= idle;
      end case;
    end if;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then
      done <= total(3) and start;
    end if;
  end process;

  busy <= '1' when state /= idle else '0';
end;
