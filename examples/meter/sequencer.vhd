library ieee;
use ieee.std_logic_1164.all;

entity sequencer is
  port (clk, reset, start, last, take : in std_logic;
        summing, ready                : out std_logic);
end;

architecture rtl of sequencer is
  type phase is (idle, busy, done);
  signal state : phase;
  attribute state_vector : boolean;
  attribute state_vector of state : signal is true;
begin
  process (clk, reset)
  begin
    if reset = '1' then
      state <= idle;
    elsif rising_edge(clk) then
      case state is
        when idle => if start = '1' then state <= busy; end if;
        when busy => if last = '1' then state <= done; end if;
        when done => if take = '1' then state <= idle; end if;
      end case;
    end if;
  end process;

  summing <= '1' when state = busy else '0';
  ready   <= '1' when state = done else '0';
end;
