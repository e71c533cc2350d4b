library ieee;
use ieee.std_logic_1164.all;
package settings is
  type distance is range 0 to 1_000_000 units
    um;
    mm = 1000 um;
  end units;
  constant deferred : std_logic_vector;
  attribute weight : natural;
  attribute weight of deferred : constant is 5;
end;
package body settings is
  constant deferred : std_logic_vector := o"52";
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use std.textio.all;
use work.settings.all;
architecture constants of dut is
  type table is array (0 to 7) of signed(7 downto 0);
  type node;
  type link is access node;
  type node is record
    value : integer;
    rest : link;
  end record;
  type counter is protected
    procedure add (amount : integer);
    impure function total return integer;
  end protected;
  type counter is protected body
    variable sum : integer := 1;
    procedure add (amount : integer) is begin sum := sum + amount; end;
    impure function total return integer is begin return sum; end;
  end protected body;

  function byte (number : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_unsigned(number mod 256, 8));
  end;
  function sine return table is
    variable result : table;
  begin
    for n in result'range loop
      result(n) := to_signed(integer(round(100.0 * sin(math_2_pi * real(n) / 7.0))), 8);
    end loop;
    return result;
  end;
  function linked return integer is
    variable head : link;
    variable sum : integer := 0;
    variable tally : counter;
  begin
    for n in 1 to 4 loop
      head := new node'(n * n, head);
    end loop;
    head.rest.all.value := 20;
    while head /= null loop
      tally.add(head.value);
      head := head.rest;
    end loop;
    return tally.total;
  end;
  impure function from_file return std_logic_vector is
    file source : text open read_mode is "rom.txt";
    variable row : line;
    variable word, result : std_logic_vector(7 downto 0) := x"00";
    variable number : integer;
    variable flag : boolean;
  begin
    while not endfile(source) loop
      readline(source, row);
      next when row(row'left) = '#';
      hread(row, word);
      read(row, number);
      read(row, flag);
      result := std_logic_vector(unsigned(result) + unsigned(word xor byte(number)) + boolean'pos(flag));
    end loop;
    return result;
  end;
  function random return integer is
    variable first, second : positive := 11;
    variable number : real;
  begin
    uniform(first, second, number);
    uniform(first, second, number);
    return integer(trunc(number * 200.0));
  end;
  function checksum (words : string) return std_logic_vector is
    variable sum : natural := 0;
  begin
    for n in words'range loop
      sum := (sum * 3 + character'pos(words(n))) mod 251;
    end loop;
    return byte(sum);
  end;
  function kind (value : std_ulogic) return integer is
  begin
    case value is
      when 'U' => return 1;
      when 'L' | 'H' => return 2;
      when '-' => return 3;
      when others => return std_ulogic'pos(value) + 10;
    end case;
  end;
  constant wave : table := sine;
  constant period : time := 1 sec / 50e6;
  constant wildcard : std_logic_vector(3 downto 0) := "1-0-";
  constant stored : std_logic_vector := from_file;
  signal rom : table := wave;
begin
  y(0 to 7) <= std_logic_vector(wave(to_integer(unsigned(a(2 downto 0)))));
  y(8 to 15) <= std_logic_vector(rom(to_integer(unsigned(b(2 downto 0)))));
  y(16 to 23) <= byte(linked);
  y(24 to 31) <= stored;
  y(32 to 39) <= byte(random);
  y(40 to 47) <= byte(1.5 us / period + (2 mm + 30 um) / 10 um);
  y(48 to 55) <= checksum(integer'image(-42) & boolean'image(true) & std_logic'image('Z') & to_string(wildcard) & to_hstring(deferred));
  y(56 to 63) <= byte(integer'value(" 16#1F# ") + deferred'weight + integer(ceil(log2(1024.0))) + integer(-2.5));
  y(64 to 71) <= byte(kind('U') + 4 * kind('H') + 16 * kind(wildcard(0)) + kind('W'));
  y(72 to 77) <= deferred;
  y(78) <= '1' when std_match(a(3 downto 0), wildcard) else '0';
  y(79) <= to_x01('H') and a(0) and not to_x01('L');
  y(80 to 87) <= byte((-7) / 2 + 8 * ((-7) mod 3) + 32 * ((-7) rem 3) + 2 ** 3 + 2#101#e1);
  y(88 to 95) <= checksum(wave'simple_name & distance'image(3 mm));
  assert wave'length = 8 and period = 20 ns report "wrong table" severity failure;
end;
