-- The library cells that sources instantiate, written apart from synth's own models.
library ieee; use ieee.std_logic_1164.all;
entity NAND2_X1 is port (A, B : in std_logic; Y : out std_logic); end;
architecture model of NAND2_X1 is begin Y <= A nand B; end;

library ieee; use ieee.std_logic_1164.all;
entity XOR2_X2 is port (A, B : in std_logic; Y : out std_logic); end;
architecture model of XOR2_X2 is begin Y <= A xor B; end;

library ieee; use ieee.std_logic_1164.all;
entity TBUF_X1 is port (A, EN : in std_logic; Y : out std_logic); end;
architecture model of TBUF_X1 is begin Y <= A when EN = '1' else 'Z'; end;

library ieee; use ieee.std_logic_1164.all;
entity DFFR_X1 is port (CK, RN, D : in std_logic; Q : out std_logic); end;
architecture model of DFFR_X1 is begin Q <= '0' when RN = '0' else D when rising_edge(CK); end;
