-- What the VHDL of random chips shares.
library ieee;
use ieee.std_logic_1164.all;
package support is
  subtype word is std_logic_vector(3 downto 0);
  type words is array (0 to 3) of word;
  attribute keep : boolean;
  attribute dont_touch : boolean;
  attribute syn_preserve : boolean;
  attribute async_reg : boolean;
  attribute keep_hierarchy : boolean;
  function pick(condition : boolean; yes, no : word) return word;
  function rotated(value : word) return word;
  function level(condition : boolean) return std_logic;
  function weak(value : word) return word;
  component NAND2_X1 is port (A, B : in std_logic; Y : out std_logic); end component;
  component XOR2_X2 is port (A, B : in std_logic; Y : out std_logic); end component;
  component TBUF_X1 is port (A, EN : in std_logic; Y : out std_logic); end component;
  component DFFR_X1 is port (CK, RN, D : in std_logic; Q : out std_logic); end component;
  component box is
    generic (STEP : integer := 0);
    port (a : in word; y : out word);
  end component;
end;

package body support is
  function pick(condition : boolean; yes, no : word) return word is
  begin
    if condition then return yes; end if;
    return no;
  end;

  function rotated(value : word) return word is
  begin
    return value(0) & value(3 downto 1);
  end;

  function level(condition : boolean) return std_logic is
  begin
    if condition then return '1'; end if;
    return '0';
  end;

  function weak(value : word) return word is
    variable result : word := "LLLL";
  begin
    for i in word'range loop
      if value(i) = '1' then result(i) := 'H'; end if;
    end loop;
    return result;
  end;
end;
