-- Sends a start bit, eight data bits, their even parity and a stop bit.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity transmitter is
  generic (ticks_per_bit : positive := 12);
  port (clk, reset, send : in std_logic;
        data             : in std_logic_vector(7 downto 0);
        tx               : out std_logic);
end;

architecture rtl of transmitter is
  type phase is (idle, shifting, stopping);
  signal state : phase;

  constant frame_bits : integer := data'length + 2;
  signal frame : std_logic_vector(frame_bits - 1 downto 0);
  signal sent  : unsigned(3 downto 0);

  function parity(bits : std_logic_vector) return std_logic is
    variable sum : std_logic := '0';
  begin
    for index in bits'range loop
      sum := sum xor bits(index);
    end loop;
    return sum;
  end;
begin
  process (clk, reset)
    variable timer : integer range 0 to ticks_per_bit - 1;
  begin
    if reset = '1' then
      state <= idle;
      frame <= (others => '1');
      sent  <= "0000";
      timer := 0;
    elsif clk'event and clk = '1' then
      if state /= idle and timer > 0 then
        timer := timer - 1;
      else
        timer := ticks_per_bit - 1;
        case state is
          when idle =>
            if send = '1' then
              frame <= parity(data) & data & '0';
              sent  <= to_unsigned(1, sent'length);
              state <= shifting;
            end if;
          when shifting =>
            frame <= '1' & frame(frame'high downto 1);
            sent  <= sent + 1;
            if to_integer(sent) = frame_bits then state <= stopping; end if;
          when others => state <= idle;
        end case;
      end if;
    end if;
  end process;

  tx <= frame(0);
end;
