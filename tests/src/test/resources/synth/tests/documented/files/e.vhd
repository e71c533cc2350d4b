entity Mixed is
  port (a, b : in bit; y : out bit);
end;

architecture rtl of Mixed is
begin
  force : y <= a and b;
end;
