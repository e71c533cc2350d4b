-- Floating-point numbers (IEEE 1076-2008, 16.11). Each operation finds an exact result, with a
-- sticky bit for what it leaves out, and one function rounds that as IEEE 754 asks.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_float_types.all;

-- Works on the bits of a float, given the width of its fraction.
package float_bits is
  function exponent_field (bits : unsigned; fraction : natural) return unsigned is
  begin
    return bits(bits'high - 1 downto fraction);
  end function;

  function is_special (bits : unsigned; fraction : natural) return boolean is
  begin
    return (and exponent_field(bits, fraction)) = '1';
  end function;

  function is_nan (bits : unsigned; fraction : natural) return boolean is
  begin
    return is_special(bits, fraction) and bits(fraction - 1 downto 0) /= 0;
  end function;

  function is_zero (bits : unsigned) return boolean is
  begin
    return bits(bits'high - 1 downto 0) = 0;
  end function;

  -- A finite float's magnitude is significand * 2 ** weight.
  function significand (bits : unsigned; fraction : natural) return unsigned is
  begin
    return (or exponent_field(bits, fraction)) & bits(fraction - 1 downto 0);
  end function;

  function weight (bits : unsigned; fraction : natural) return integer is
    constant bias : integer := 2 ** (bits'length - fraction - 2) - 1;
  begin
    return maximum(to_integer(exponent_field(bits, fraction)), 1) - bias - fraction;
  end function;

  function leading_zeros (number : unsigned) return natural is
    alias bits : unsigned(number'length - 1 downto 0) is number;
  begin
    return bits'high - find_leftmost(bits, '1');
  end function;

  -- Shifts right, and sets the lowest bit if any 1 drops out.
  function shift_sticky (number : unsigned; places : natural) return unsigned is
    constant ones : unsigned(number'length - 1 downto 0) := (others => '1');
    variable result : unsigned(ones'range) := shift_right(number, places);
  begin
    result(0) := result(0) or (or (number and not shift_left(ones, places)));
    return result;
  end function;

  function rounds_up (sign, last, half, sticky : std_ulogic; style : round_type) return std_ulogic is
  begin
    case style is
      when round_nearest => return half and (sticky or last);
      when round_inf => return not sign and (half or sticky);
      when round_neginf => return sign and (half or sticky);
      when round_zero => return '0';
    end case;
  end function;

  function infinity (sign : std_ulogic; exponent, fraction : natural) return std_ulogic_vector is
    variable bits : std_ulogic_vector(exponent + fraction downto 0) := (others => '0');
  begin
    bits(bits'high downto fraction) := sign & (1 to exponent => '1');
    return bits;
  end function;

  -- The float nearest to magnitude * 2 ** scale.
  function rounded (
    sign : std_ulogic; magnitude : unsigned; scale : integer;
    exponent, fraction : natural; style : round_type; denormalize : boolean) return std_ulogic_vector is
    constant size : natural := maximum(magnitude'length, fraction + 3);
    constant zeros : natural := leading_zeros(magnitude);
    constant biased : integer := scale + magnitude'length - 1 - zeros + 2 ** (exponent - 1) - 1;
    constant normal : unsigned := shift_left(resize(magnitude, size), size - magnitude'length + zeros);
    constant placed : unsigned(size - 1 downto 0) := shift_sticky(normal, maximum(0, 1 - biased));
    constant last : natural := size - 1 - fraction;
    variable bits : unsigned(exponent + fraction - 1 downto 0);
  begin
    bits := to_unsigned(maximum(biased, 0) mod 2 ** exponent, exponent) & placed(size - 2 downto last);
    bits := bits + rounds_up(sign, placed(last), placed(last - 1), or placed(last - 2 downto 0), style);
    if magnitude = 0 or (biased < 1 and not denormalize) then
      bits := (others => '0');
    elsif biased >= 2 ** exponent - 1 then
      return infinity(sign, exponent, fraction);
    end if;
    return sign & std_ulogic_vector(bits);
  end function;
end package;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use ieee.fixed_float_types.all;
use ieee.scaled_numbers.all;
use ieee.float_bits.all;

package float_generic_pkg is
  generic (
    float_exponent_width : natural := 8;
    float_fraction_width : natural := 23;
    float_round_style : round_type := round_nearest;
    float_denormalize : boolean := true;
    float_check_error : boolean := true;
    float_guard_bits : natural := 3;
    no_warning : boolean := false;
    package fixed_pkg is new ieee.fixed_generic_pkg generic map (<>));

  use fixed_pkg.all;

  type unresolved_float is array (integer range <>) of std_ulogic;
  subtype float is unresolved_float;
  alias u_float is unresolved_float;
  -- each SIZE HIGH LOW: 32 8 -23, 64 11 -52, 128 15 -112
  subtype floatSIZE is float(HIGH downto LOW);
  subtype unresolved_floatSIZE is floatSIZE;
  subtype u_floatSIZE is floatSIZE;
  -- end each

  type valid_fpstate is (
    nan, quiet_nan, neg_inf, neg_normal, neg_denormal, neg_zero,
    pos_zero, pos_denormal, pos_normal, pos_inf, isx);

  -- define WIDTHS
    exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width
  -- end define
  -- define RESIZE_OPTIONS
    round_style : round_type := float_round_style;
    check_error : boolean := float_check_error;
    denormalize_in, denormalize : boolean := float_denormalize
  -- end define
  -- define ARITHMETIC_OPTIONS
    round_style : round_type := float_round_style;
    guard : natural := float_guard_bits;
    check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize
  -- end define
  -- define TO_FLOAT_OPTIONS
    round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize
  -- end define
  -- define FROM_FLOAT_OPTIONS
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize
  -- end define

  function to_sulv (arg : float) return std_ulogic_vector is
    subtype bits is std_ulogic_vector(arg'length - 1 downto 0);
  begin
    return bits(arg);
  end function;
  -- each NAME: to_slv to_stdlogicvector to_std_logic_vector to_stdulogicvector to_std_ulogic_vector
  alias NAME is to_sulv [float return std_ulogic_vector];
  -- end each

  function to_float (arg : std_ulogic_vector; WIDTHS) return float is
    subtype result is float(exponent_width downto -fraction_width);
  begin
    return result(arg);
  end function;

  function to_float (arg : std_ulogic_vector; size_res : float) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low);
  end function;

  -- each NAME SIGN TOP FIRST LAST: zerofp '0' '0' '0' '0', neg_zerofp '1' '0' '0' '0', pos_inffp '0' '1' '0' '0', neg_inffp '1' '1' '0' '0', qnanfp '0' '1' '0' '1', nanfp '0' '1' '1' '0'
  function NAME (WIDTHS) return float is
    variable result : float(exponent_width downto -fraction_width) := (others => '0');
  begin
    result(exponent_width) := SIGN;
    result(exponent_width - 1 downto 0) := (others => TOP);
    result(-fraction_width) := LAST;
    result(-1) := result(-1) or FIRST;
    return result;
  end function;
  function NAME (size_res : float) return float is
  begin
    return NAME(size_res'high, -size_res'low);
  end function;
  -- end each

  function isnan (x : float) return boolean is
  begin
    return is_nan(unsigned(to_sulv(x)), -x'low);
  end function;

  function finite (x : float) return boolean is
  begin
    return isnan(x) or not is_special(unsigned(to_sulv(x)), -x'low);
  end function;

  function unordered (x, y : float) return boolean is
  begin
    return isnan(x) or isnan(y);
  end function;

  function is_negative (arg : float) return boolean is
  begin
    return to_x01(arg(arg'high)) = '1';
  end function;

  function classfp (x : float; check_error : boolean := float_check_error) return valid_fpstate is
    constant bits : unsigned := unsigned(to_sulv(x));
    variable class : valid_fpstate := pos_normal;
  begin
    if is_x(bits) then
      return isx;
    elsif check_error and isnan(x) then
      class := nan when x(-1) = '1' else quiet_nan;
      return class;
    elsif check_error and is_special(bits, -x'low) then
      class := neg_inf when is_negative(x) else pos_inf;
    elsif is_zero(bits) then
      class := neg_zero when is_negative(x) else pos_zero;
    elsif exponent_field(bits, -x'low) = 0 then
      class := neg_denormal when is_negative(x) else pos_denormal;
    elsif is_negative(x) then
      class := neg_normal;
    end if;
    return class;
  end function;

  function copysign (x, y : float) return float is
    variable result : float(x'range) := x;
  begin
    result(x'high) := y(y'high);
    return result;
  end function;

  function "abs" (arg : float) return float is
  begin
    return copysign(arg, zerofp);
  end function;

  function "-" (arg : float) return float is
    variable result : float(arg'range) := arg;
  begin
    result(arg'high) := not arg(arg'high);
    return result;
  end function;

  function resize (arg : float; WIDTHS; RESIZE_OPTIONS) return float is
    constant bits : unsigned := unsigned(to_sulv(arg));
  begin
    if exponent_width = arg'high and fraction_width = -arg'low then
      return arg;
    elsif check_error and isnan(arg) then
      return qnanfp(exponent_width, fraction_width);
    elsif check_error and not finite(arg) then
      return copysign(pos_inffp(exponent_width, fraction_width), arg);
    end if;
    return to_float(
      rounded(arg(arg'high), significand(bits, -arg'low), weight(bits, -arg'low),
              exponent_width, fraction_width, round_style, denormalize),
      exponent_width, fraction_width);
  end function;

  function resize (arg, size_res : float; RESIZE_OPTIONS) return float is
  begin
    return resize(arg, size_res'high, -size_res'low, round_style, check_error, denormalize_in, denormalize);
  end function;

  -- each SIZE HIGH LOW: 32 8 23, 64 11 52, 128 15 112
  function to_floatSIZE (arg : float; RESIZE_OPTIONS) return float is
  begin
    return resize(arg, HIGH, LOW, round_style, check_error, denormalize_in, denormalize);
  end function;
  -- end each

  function to_float (arg : ufixed; WIDTHS; TO_FLOAT_OPTIONS) return float is
  begin
    return to_float(
      rounded('0', unsigned(to_sulv(arg)), arg'low,
              exponent_width, fraction_width, round_style, denormalize),
      exponent_width, fraction_width);
  end function;

  function to_float (arg : sfixed; WIDTHS; TO_FLOAT_OPTIONS) return float is
  begin
    return to_float(
      rounded(arg(arg'high), unsigned(abs signed(to_sulv(arg))), arg'low,
              exponent_width, fraction_width, round_style, denormalize),
      exponent_width, fraction_width);
  end function;

  function to_float (arg : real; WIDTHS; TO_FLOAT_OPTIONS) return float is
    constant top : integer := integer(floor(log2(maximum(abs arg, 1.0e-300))));
    constant sign : std_ulogic := std_ulogic'val(2 + boolean'pos(arg < 0.0));
  begin
    return to_float(
      rounded(sign, whole_part(abs arg / 2.0 ** top * 2.0 ** 56, 58), top - 56,
              exponent_width, fraction_width, round_style, denormalize),
      exponent_width, fraction_width);
  end function;

  -- each SOURCE FIXED: unsigned to_ufixed(arg), signed to_sfixed(arg), integer to_sfixed(arg,31)
  function to_float (arg : SOURCE; WIDTHS; round_style : round_type := float_round_style) return float is
  begin
    return to_float(FIXED, exponent_width, fraction_width, round_style);
  end function;
  function to_float (
    arg : SOURCE; size_res : float; round_style : round_type := float_round_style) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low, round_style);
  end function;
  -- end each

  -- each SOURCE: real ufixed sfixed
  function to_float (arg : SOURCE; size_res : float; TO_FLOAT_OPTIONS) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low, round_style, denormalize);
  end function;
  -- end each

  function to_real (
    arg : float;
    check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return real is
    constant bits : unsigned := unsigned(to_sulv(arg));
    constant magnitude : real := real_of(significand(bits, -arg'low)) * 2.0 ** weight(bits, -arg'low);
  begin
    if is_negative(arg) then
      return -magnitude;
    end if;
    return magnitude;
  end function;

  function to_sfixed (arg : float; left_index, right_index : integer; FROM_FLOAT_OPTIONS) return sfixed is
    constant bits : unsigned := unsigned(to_sulv(arg));
    -- The significand starts just above the result, so it only ever moves right.
    constant start : unsigned := '0' & significand(bits, -arg'low) & (right_index - 3 to left_index => '0');
    constant places : integer := left_index + 1 - weight(bits, -arg'low);
    variable number : signed(start'length - 1 downto 0) := signed(shift_sticky(start, maximum(0, places)));
  begin
    if check_error and isnan(arg) then
      number := (others => '0');
    elsif is_negative(arg) then
      number := -number;
    end if;
    return resize(
      to_sfixed(std_ulogic_vector(number), right_index + number'length - 4, right_index - 3),
      left_index, right_index, overflow_style, round_style);
  end function;

  function to_ufixed (arg : float; left_index, right_index : integer; FROM_FLOAT_OPTIONS) return ufixed is
    constant number : sfixed := to_sfixed(arg, left_index + 1, right_index, overflow_style, round_style, check_error);
  begin
    return to_ufixed(to_sulv(number(left_index downto right_index)) and not arg(arg'high), left_index, right_index);
  end function;

  -- each FIXED: ufixed sfixed
  function to_FIXED (arg : float; size_res : FIXED; FROM_FLOAT_OPTIONS) return FIXED is
  begin
    return to_FIXED(arg, size_res'high, size_res'low, overflow_style, round_style, check_error);
  end function;
  -- end each

  -- each NUMBER SIGN: unsigned 0, signed 1
  function to_NUMBER (
    arg : float;
    size : natural;
    round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return NUMBER is
    constant magnitude : sfixed(size + 1 downto -3) :=
      to_sfixed(abs arg, size + 1, -3, fixed_saturate, fixed_truncate, check_error);
    variable number : signed(size + 2 downto 0) := signed('0' & to_sulv(magnitude(size + 1 downto 0)));
  begin
    number := number + rounds_up(arg(arg'high), magnitude(0), magnitude(-1), or magnitude(-2 downto -3), round_style);
    if is_negative(arg) then
      number := -number;
    end if;
    return NUMBER(fitted(number, size, SIGN = 1, true));
  end function;
  function to_NUMBER (
    arg : float;
    size_res : NUMBER;
    round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return NUMBER is
  begin
    return to_NUMBER(arg, size_res'length, round_style, check_error);
  end function;
  -- end each

  function to_integer (
    arg : float;
    round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return integer is
  begin
    return to_integer(to_signed(arg, 32, round_style, check_error));
  end function;

  function add (l, r : float; ARITHMETIC_OPTIONS) return float is
    constant exponent : natural := maximum(l'high, r'high);
    constant fraction : natural := -minimum(l'low, r'low);
    constant left : unsigned := unsigned(to_sulv(resize(l, exponent, fraction)));
    constant right : unsigned := unsigned(to_sulv(resize(r, exponent, fraction)));
    constant opposed : boolean := is_negative(l) /= is_negative(r);
    variable large, small : unsigned(left'range);
    variable sum, aligned : unsigned(fraction + 4 downto 0);
    variable sign : std_ulogic;
  begin
    if check_error and (unordered(l, r) or (opposed and not finite(l) and not finite(r))) then
      return qnanfp(exponent, fraction);
    end if;
    large := right when left(left'high - 1 downto 0) < right(right'high - 1 downto 0) else left;
    small := left when left(left'high - 1 downto 0) < right(right'high - 1 downto 0) else right;
    sign := large(large'high);
    if check_error and is_special(large, fraction) then
      return to_float(infinity(sign, exponent, fraction), exponent, fraction);
    end if;
    sum := '0' & significand(large, fraction) & "000";
    aligned := shift_sticky('0' & significand(small, fraction) & "000", weight(large, fraction) - weight(small, fraction));
    sum := sum - aligned when opposed else sum + aligned;
    if opposed and sum = 0 then
      sign := '0';
    end if;
    return to_float(
      rounded(sign, sum, weight(large, fraction) - 3, exponent, fraction, round_style, denormalize),
      exponent, fraction);
  end function;

  function subtract (l, r : float; ARITHMETIC_OPTIONS) return float is
  begin
    return add(l, -r, round_style, guard, check_error, denormalize);
  end function;

  function multiply (l, r : float; ARITHMETIC_OPTIONS) return float is
    constant exponent : natural := maximum(l'high, r'high);
    constant fraction : natural := -minimum(l'low, r'low);
    constant left : unsigned := unsigned(to_sulv(l));
    constant right : unsigned := unsigned(to_sulv(r));
    constant sign : std_ulogic := l(l'high) xor r(r'high);
    constant infinite : boolean := not finite(l) or not finite(r);
  begin
    if check_error and (unordered(l, r) or (infinite and (is_zero(left) or is_zero(right)))) then
      return qnanfp(exponent, fraction);
    elsif check_error and infinite then
      return to_float(infinity(sign, exponent, fraction), exponent, fraction);
    end if;
    return to_float(
      rounded(
        sign, significand(left, -l'low) * significand(right, -r'low),
        weight(left, -l'low) + weight(right, -r'low), exponent, fraction, round_style, denormalize),
      exponent, fraction);
  end function;

  function divide (l, r : float; ARITHMETIC_OPTIONS) return float is
    constant exponent : natural := maximum(l'high, r'high);
    constant fraction : natural := -minimum(l'low, r'low);
    constant left : unsigned := unsigned(to_sulv(resize(l, exponent, fraction)));
    constant right : unsigned := unsigned(to_sulv(resize(r, exponent, fraction)));
    constant sign : std_ulogic := l(l'high) xor r(r'high);
    constant left_zeros : natural := leading_zeros(significand(left, fraction));
    constant right_zeros : natural := leading_zeros(significand(right, fraction));
    constant divisor : unsigned := shift_left(significand(right, fraction), right_zeros);
    variable rest : unsigned(fraction + 1 downto 0) := '0' & shift_left(significand(left, fraction), left_zeros);
    variable quotient : unsigned(fraction + 3 downto 0);
  begin
    if check_error and (unordered(l, r) or (is_zero(left) and is_zero(right)) or not (finite(l) or finite(r))) then
      return qnanfp(exponent, fraction);
    elsif is_zero(right) or (check_error and not finite(l)) then
      return to_float(infinity(sign, exponent, fraction), exponent, fraction);
    elsif check_error and not finite(r) then
      return zerofp(exponent, fraction);
    end if;
    for position in quotient'high downto 1 loop
      quotient(position) := rest ?>= divisor;
      rest := shift_left(rest - (divisor and quotient(position)), 1);
    end loop;
    quotient(0) := or rest;
    return to_float(
      rounded(
        sign, quotient, weight(left, fraction) - left_zeros - weight(right, fraction) + right_zeros - quotient'high,
        exponent, fraction, round_style, denormalize),
      exponent, fraction);
  end function;

  function reciprocal (arg : float; ARITHMETIC_OPTIONS) return float is
  begin
    return divide(to_float(1, arg), arg, round_style, guard, check_error, denormalize);
  end function;

  -- each OP NAME: + add, - subtract, * multiply, / divide
  function "OP" (l, r : float) return float is
  begin
    return NAME(l, r);
  end function;
  -- each OTHER: real integer
  function "OP" (l : float; r : OTHER) return float is
  begin
    return NAME(l, to_float(r, l));
  end function;
  function "OP" (l : OTHER; r : float) return float is
  begin
    return NAME(to_float(l, r), r);
  end function;
  -- end each
  -- end each

  -- each OP NAME UNORDERED: = eq false, /= ne true, < lt false, <= le false, > gt false, >= ge false
  function NAME (
    l, r : float;
    check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
    function key (x : float) return signed is
      constant magnitude : signed :=
        signed(to_sulv(abs resize(x, maximum(l'high, r'high), -minimum(l'low, r'low))));
    begin
      return (magnitude xor x(x'high)) + x(x'high);
    end function;
  begin
    if check_error and unordered(l, r) then
      return UNORDERED;
    end if;
    return key(l) OP key(r);
  end function;
  function "OP" (l, r : float) return boolean is
  begin
    return NAME(l, r);
  end function;
  function "?OP" (l, r : float) return std_ulogic is
  begin
    return std_ulogic'val(2 + boolean'pos(NAME(l, r)));
  end function;
  -- each OTHER: real integer
  function "OP" (l : float; r : OTHER) return boolean is
  begin
    return NAME(l, to_float(r, l));
  end function;
  function "OP" (l : OTHER; r : float) return boolean is
  begin
    return NAME(to_float(l, r), r);
  end function;
  -- end each
  -- end each

  -- each NAME OP: minimum <, maximum >
  function NAME (l, r : float) return float is
    constant exponent : natural := maximum(l'high, r'high);
    constant fraction : natural := -minimum(l'low, r'low);
  begin
    if l OP r then
      return resize(l, exponent, fraction);
    end if;
    return resize(r, exponent, fraction);
  end function;
  -- end each

  function scalb (
    y : float;
    n : integer;
    round_style : round_type := float_round_style;
    check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return float is
    constant bits : unsigned := unsigned(to_sulv(y));
  begin
    if check_error and is_special(bits, -y'low) then
      return y;
    end if;
    return to_float(
      rounded(y(y'high), significand(bits, -y'low), weight(bits, -y'low) + n,
              y'high, -y'low, round_style, denormalize),
      y);
  end function;

  function "not" (l : float) return float is
  begin
    return to_float(not to_sulv(l), l);
  end function;

  -- each OP: and or nand nor xor xnor
  function "OP" (l, r : float) return float is
  begin
    return to_float(to_sulv(l) OP to_sulv(r), l);
  end function;
  function "OP" (l : float) return std_ulogic is
  begin
    return OP to_sulv(l);
  end function;
  -- end each

  function is_x (arg : float) return boolean is
  begin
    return is_x(to_sulv(arg));
  end function;

  function to_01 (arg : float; xmap : std_ulogic := '0') return float is
  begin
    return to_float(to_01(to_sulv(arg), xmap), arg);
  end function;
end package;

library ieee;

package float_pkg is new ieee.float_generic_pkg generic map (fixed_pkg => ieee.fixed_pkg);
