library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
architecture resolution of dut is
  function any (drivers : bit_vector) return bit is
  begin
    return or drivers;
  end;
  function every (drivers : bit_vector) return bit is
  begin
    return and drivers;
  end;
  subtype wired_or is any bit;
  subtype wired_and is every bit;
  type request is record
    wanted : wired_or;
    ready : wired_and;
  end record;
  signal shared_request : request;
  signal line : wired_and bus;
begin
  shared_request <= (to_bit(a(0)), to_bit(a(1)));
  shared_request <= (to_bit(a(2)), to_bit(a(3)));
  first : block (b(0) = '1') begin line <= guarded to_bit(a(4)); end block;
  second : block (b(1) = '1') begin line <= guarded to_bit(a(5)); end block;
  y(0 to 2) <= to_stdlogicvector(shared_request.wanted & shared_request.ready & line);
end;
