-- What simulators see of the black box.
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std_unsigned.all;
entity box is
  generic (STEP : integer := 0);
  port (a : in std_logic_vector(3 downto 0); y : out std_logic_vector(3 downto 0));
end;
architecture model of box is
begin
  y <= a + STEP;
end;
