package std_logic_arith is
  constant ours : bit := '1';
end;
