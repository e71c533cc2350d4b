library ieee;
use ieee.std_logic_arith.all;
entity arith_user is port (y : out bit); end;
architecture rtl of arith_user is begin y <= ours; end;
