package fixed_float_types is
  type fixed_round_style_type is (fixed_round, fixed_truncate);
  type fixed_overflow_style_type is (fixed_saturate, fixed_wrap);
  type round_type is (round_nearest, round_inf, round_neginf, round_zero);
end package;

-- What the fixed-point and floating-point packages share. Numbers here are indexed down to 0.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use ieee.fixed_float_types.all;

package scaled_numbers is
  -- The number times 2 ** places. Bits that drop out are rounded to nearest even, or cut.
  function scaled (number : signed; places : integer; rounds : boolean) return signed is
    constant dropped : natural := maximum(0, -places);
    constant wide : signed(maximum(number'length, dropped) + 1 downto 0) :=
      resize(number, maximum(number'length, dropped) + 2);
    alias kept is wide(wide'high downto dropped);
  begin
    if places >= 0 then
      return shift_left(resize(number, number'length + places), places);
    elsif not rounds then
      return kept;
    end if;
    return kept + (wide(dropped - 1) and (wide(dropped) or (or wide(dropped - 2 downto 0))));
  end function;

  -- The number in so many bits, with or without a sign. If it is too large it saturates or wraps.
  function fitted (number : signed; size : natural; has_sign, saturates : boolean)
    return std_ulogic_vector is
    constant wide : signed(maximum(number'length, size + 1) - 1 downto 0) :=
      resize(number, maximum(number'length, size + 1));
    constant sign : std_ulogic := wide(wide'high);
    variable bits : std_ulogic_vector(size - 1 downto 0) := std_ulogic_vector(wide(size - 1 downto 0));
  begin
    if saturates and size > 0 then
      if not has_sign and (or wide(wide'high downto size)) = '1' then
        bits := (others => not sign);
      elsif has_sign and (or (wide(wide'high downto size - 1) xor sign)) = '1' then
        bits := (others => not sign);
        bits(size - 1) := sign;
      end if;
    end if;
    return bits;
  end function;

  -- The whole part of a real that is not negative and fits in so many bits.
  function whole_part (number : real; size : natural) return unsigned is
    variable rest : real := floor(number);
    variable bits : unsigned(size - 1 downto 0) := (others => '0');
  begin
    for position in 0 to size - 1 loop
      bits(position) := '1' when rest mod 2.0 = 1.0 else '0';
      rest := floor(rest / 2.0);
    end loop;
    return bits;
  end function;

  -- The bits of digits that have so many each, without the marks between them.
  function bits_of (text : string; size : positive) return std_ulogic_vector is
    constant digits : string := "0123456789ABCDEFabcdef";
  begin
    if text'length = 0 then
      return "";
    end if;
    for place in digits'range loop
      if digits(place) = text(text'left) then
        return std_ulogic_vector(to_unsigned(place - 1 - 6 * (place / 17), size))
          & bits_of(text(text'left + 1 to text'right), size);
      end if;
    end loop;
    assert text(text'left) = '.' or text(text'left) = ':' or text(text'left) = '_' or text(text'left) = ' '
      report "'" & text(text'left) & "' is no digit" severity error;
    return bits_of(text(text'left + 1 to text'right), size);
  end function;

  function after_point (text : string) return string is
  begin
    for place in text'range loop
      if text(place) = '.' then
        return text(place + 1 to text'right);
      end if;
    end loop;
    return "";
  end function;

  function real_of (number : unsigned) return real is
    variable sum : real := 0.0;
  begin
    for position in number'range loop
      sum := 2.0 * sum + 1.0 when to_x01(number(position)) = '1' else 2.0 * sum;
    end loop;
    return sum;
  end function;
end package;
