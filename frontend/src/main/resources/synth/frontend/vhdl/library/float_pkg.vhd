-- Floating-point numbers (IEEE 1076-2008, 16.11). Each operation finds a result with guard bits
-- and a sticky bit, and one function rounds that. Where simulators depart from IEEE 754, so does
-- this; the comments name each such place.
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

  -- A finite float's magnitude is significand * 2 ** weight. Without denormals, only 0 has no hidden 1.
  function significand (bits : unsigned; fraction : natural; denormalize : boolean) return unsigned is
  begin
    if denormalize then
      return (or exponent_field(bits, fraction)) & bits(fraction - 1 downto 0);
    end if;
    return (or bits(bits'high - 1 downto 0)) & bits(fraction - 1 downto 0);
  end function;

  function weight (bits : unsigned; fraction : natural; denormalize : boolean) return integer is
    constant bias : integer := 2 ** (bits'length - fraction - 2) - 1;
  begin
    return maximum(to_integer(exponent_field(bits, fraction)), boolean'pos(denormalize or is_zero(bits)))
      - bias - fraction;
  end function;

  -- A number that sorts by weight, and then by significand.
  function rank (bits : unsigned; fraction : natural; denormalize : boolean) return unsigned is
    constant field : unsigned := exponent_field(bits, fraction);
  begin
    if denormalize then
      return bits(bits'high - 1 downto 0);
    end if;
    return (field + not (or bits(bits'high - 1 downto 0))) & significand(bits, fraction, false);
  end function;

  -- A number in so many bits of two's complement.
  function wrapped (number : integer; size : positive) return integer is
  begin
    return (number + 2 ** (size - 1)) mod 2 ** size - 2 ** (size - 1);
  end function;

  -- A number that sorts as the float does.
  function ordinal (bits : unsigned) return signed is
  begin
    return (signed('0' & bits(bits'high - 1 downto 0)) xor bits(bits'high)) + bits(bits'high);
  end function;

  function leading_zeros (number : unsigned) return natural is
    alias bits : unsigned(number'length - 1 downto 0) is number;
  begin
    return bits'high - find_leftmost(bits, '1');
  end function;

  -- Whether a shift to the right drops any 1.
  function drops (number : unsigned; places : natural) return std_ulogic is
    constant ones : unsigned(number'length - 1 downto 0) := (others => '1');
  begin
    return or (number and not shift_left(ones, places));
  end function;

  -- The quotient of two numbers that start with a 1, with so many bits after the point.
  function quotient (dividend, divisor : unsigned; places : natural) return unsigned is
    variable rest : unsigned(dividend'length downto 0) := '0' & dividend;
    variable bits : unsigned(places downto 0);
  begin
    for position in bits'range loop
      bits(position) := rest ?>= divisor;
      rest := shift_left(rest - (divisor and bits(position)), 1);
    end loop;
    return bits;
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

  -- The float for magnitude * 2 ** scale. Without guard bits it is cut, whatever the style. What is
  -- below half the least denormal is 0, and what is too large is infinite, in every style.
  function rounded (
    sign : std_ulogic; magnitude : unsigned; scale : integer; exponent, fraction : natural;
    style : round_type; denormalize : boolean; guard : natural := 3; sticky : std_ulogic := '0')
    return std_ulogic_vector is
    constant size : natural := maximum(magnitude'length, fraction + 3);
    constant zeros : natural := leading_zeros(magnitude);
    constant biased : integer := scale + magnitude'length - 1 - zeros + 2 ** (exponent - 1) - 1;
    constant normal : unsigned := shift_left(resize(magnitude, size), size - magnitude'length + zeros);
    constant places : natural := boolean'pos(denormalize) * maximum(0, 1 - biased);
    constant placed : unsigned(size - 1 downto 0) := shift_right(normal, places);
    constant last : natural := size - 1 - fraction;
    constant rest : std_ulogic := sticky or drops(normal, places) or (or placed(last - 2 downto 0));
    variable bits : unsigned(exponent + fraction - 1 downto 0);
  begin
    bits := to_unsigned(maximum(biased, 0) mod 2 ** exponent, exponent) & placed(size - 2 downto last);
    if guard > 0 then
      bits := bits + rounds_up(sign, placed(last), placed(last - 1), rest, style);
    end if;
    if magnitude = 0 or biased < -boolean'pos(denormalize) * fraction then
      bits := (others => '0');
    elsif biased >= 2 ** exponent - 1 then
      return infinity(sign, exponent, fraction);
    end if;
    return sign & std_ulogic_vector(bits);
  end function;

  -- A float as a whole number, or one too large for so many bits. Only that many bits of the
  -- significand count, and nothing rounds up from below a half. Beyond the half, a tie is broken by
  -- the next two bits, or by all of them.
  function whole (bits : unsigned; fraction, size : natural; style : round_type; check_error, by_all : boolean)
    return signed is
    constant padded : unsigned := '1' & bits(fraction - 1 downto 0) & (1 to size => '0');
    constant places : integer := size - 1 - fraction - weight(bits, fraction, false);
    constant leading : unsigned(size + 2 downto 0) := padded(0 to size - 1) & "000";
    constant moved : unsigned(size + 2 downto 0) := shift_right(leading, maximum(0, places));
    variable rest : std_ulogic := moved(1) or moved(0);
    variable number : signed(size + 1 downto 0) := signed("00" & moved(size + 2 downto 3));
  begin
    if by_all then
      rest := rest or drops(leading, maximum(0, places));
    end if;
    number := number + (moved(2) and rounds_up(bits(bits'high), moved(3), moved(2), rest, style));
    if (check_error and is_nan(bits, fraction)) or places > size or exponent_field(bits, fraction) = 0 then
      number := (others => '0');
    elsif places < 0 or (check_error and is_special(bits, fraction)) then
      number := '0' & (size downto 0 => '1');
    end if;
    return (number xor bits(bits'high)) + bits(bits'high);
  end function;

  -- The bits of a magnitude from 2 ** high down to 2 ** low, or all ones if it is too large.
  function window (bits : unsigned; fraction : natural; denormalize : boolean; high, low : integer)
    return unsigned is
    constant start : unsigned := significand(bits, fraction, denormalize) & (low to high => '0');
    constant moved : unsigned(start'length - 1 downto 0) :=
      shift_right(start, maximum(0, high + 1 - weight(bits, fraction, denormalize)));
  begin
    return moved(high - low downto 0) or (or moved(moved'high downto high - low + 1));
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
  -- define WHOLE_OPTIONS
    round_style : round_type := float_round_style;
    check_error : boolean := float_check_error
  -- end define
  -- define SCALB_OPTIONS
    round_style : round_type := float_round_style;
    check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize
  -- end define
  -- define BOTH_OPERANDS
    constant exponent : natural := maximum(l'high, r'high);
    constant fraction : natural := -minimum(l'low, r'low);
    constant left : unsigned :=
      unsigned(to_sulv(resize(l, exponent, fraction, denormalize_in => denormalize, denormalize => denormalize)));
    constant right : unsigned :=
      unsigned(to_sulv(resize(r, exponent, fraction, denormalize_in => denormalize, denormalize => denormalize)))
  -- end define
  -- define FROM_FLOAT_OPTIONS
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize
  -- end define

  function to_float (arg : std_ulogic_vector; WIDTHS) return float is
    subtype result is float(exponent_width downto -fraction_width);
  begin
    return result(arg);
  end function;

  function to_float (arg : std_ulogic_vector; size_res : float) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low);
  end function;

  -- each VECTOR OPERAND: float arg
  -- include bit_functions
  -- end each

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

  -- Simulators give true for the two infinities alone.
  function finite (x : float) return boolean is
  begin
    return is_special(unsigned(to_sulv(x)), -x'low) and not isnan(x);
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
  begin
    return y(y'high) & x(x'high - 1 downto x'low);
  end function;

  function "abs" (arg : float) return float is
  begin
    return to_float('0' & to_sulv(arg(arg'high - 1 downto arg'low)), arg);
  end function;

  function "-" (arg : float) return float is
    variable result : float(arg'range) := arg;
  begin
    result(arg'high) := not arg(arg'high);
    return result;
  end function;

  function resize (arg : float; WIDTHS; RESIZE_OPTIONS) return float is
    constant bits : unsigned := unsigned(to_sulv(arg));
    constant field : unsigned := exponent_field(bits, -arg'low);
    variable result : float(exponent_width downto -fraction_width) := (others => '0');
  begin
    if exponent_width >= arg'high and fraction_width >= -arg'low then
      result(exponent_width) := arg(arg'high);
      result(-1 downto arg'low) := arg(-1 downto arg'low);
      if exponent_width = arg'high then
        result(exponent_width - 1 downto 0) := arg(arg'high - 1 downto 0);
        return result;
      elsif is_special(bits, -arg'low) then
        result(exponent_width - 1 downto 0) := (others => '1');
        return result;
      elsif is_zero(bits) then
        return result;
      elsif field /= 0 or not denormalize_in then
        result(exponent_width - 1 downto 0) :=
          float(resize(field, exponent_width) + (2 ** (exponent_width - 1) - 2 ** (arg'high - 1)));
        return result;
      end if;
    elsif check_error and isnan(arg) then
      return qnanfp(exponent_width, fraction_width);
    elsif check_error and finite(arg) then
      return to_float(infinity(arg(arg'high), exponent_width, fraction_width), result);
    elsif is_zero(bits) then
      -- A narrower float loses the sign of 0.
      return result;
    end if;
    return to_float(
      rounded(arg(arg'high), significand(bits, -arg'low, denormalize_in), weight(bits, -arg'low, denormalize_in),
              exponent_width, fraction_width, round_style, denormalize, guard => maximum(0, -arg'low - fraction_width)),
      result);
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

  -- each FIXED SIGN MAGNITUDE: ufixed '0' unsigned(to_sulv(arg)), sfixed arg(arg'high) unsigned(abs(signed(to_sulv(arg))))
  function to_float (arg : FIXED; WIDTHS; TO_FLOAT_OPTIONS) return float is
  begin
    assert denormalize or arg'low > -2 ** (exponent_width - 1)
      report "without denormalize, the exponent is too narrow for the lowest bit of this number" severity error;
    return to_float(
      rounded(SIGN, MAGNITUDE, arg'low, exponent_width, fraction_width, round_style, denormalize),
      exponent_width, fraction_width);
  end function;
  -- end each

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
    constant magnitude : real := 
      real_of(significand(bits, -arg'low, denormalize)) * 2.0 ** weight(bits, -arg'low, denormalize);
  begin
    if is_negative(arg) then
      return -magnitude;
    end if;
    return magnitude;
  end function;

  -- Three guard bits are kept, and no sticky bit. A magnitude saturates with them, before it is
  -- rounded in the style that is asked for.
  -- each FIXED SIGN: ufixed 0, sfixed 1
  function to_FIXED (arg : float; left_index, right_index : integer; FROM_FLOAT_OPTIONS) return FIXED is
    constant bits : unsigned := unsigned(to_sulv(arg));
    constant wide : unsigned := window(bits, -arg'low, denormalize, left_index, right_index - 3);
    variable number : unsigned(wide'length - 1 downto 0) := wide;
    variable result : FIXED(left_index downto right_index) := (others => '0');
  begin
    if (check_error and isnan(arg)) or (SIGN = 0 and is_negative(arg)) then
      return result;
    elsif check_error and finite(arg) and SIGN = 1 then
      return saturate(result) xor arg(arg'high);
    elsif check_error and finite(arg) then
      number := (others => '1');
    elsif SIGN = 1 and number(number'high) = '1' then
      number := unsigned(to_sulv(FIXED'(saturate(left_index, right_index - 3)))) xor arg(arg'high);
    elsif is_negative(arg) then
      number := 0 - number;
    end if;
    return resize(to_FIXED(std_ulogic_vector(number), left_index, right_index - 3), result, overflow_style, round_style);
  end function;

  function to_FIXED (arg : float; size_res : FIXED; FROM_FLOAT_OPTIONS) return FIXED is
  begin
    return to_FIXED(arg, size_res'high, size_res'low, overflow_style, round_style, check_error, denormalize);
  end function;
  -- end each

  -- each NUMBER SIGN: unsigned 0, signed 1
  function to_NUMBER (arg : float; size : natural; WHOLE_OPTIONS) return NUMBER is
    constant number : signed := whole(unsigned(to_sulv(arg)), -arg'low, size, round_style, check_error, false);
  begin
    return NUMBER(fitted(number, size, SIGN = 1, true));
  end function;

  function to_NUMBER (arg : float; size_res : NUMBER; WHOLE_OPTIONS) return NUMBER is
    subtype result is NUMBER(size_res'range);
  begin
    return result(NUMBER'(to_NUMBER(arg, size_res'length, round_style, check_error)));
  end function;
  -- end each

  function to_integer (arg : float; WHOLE_OPTIONS) return integer is
  begin
    return to_integer(signed(fitted(whole(unsigned(to_sulv(arg)), -arg'low, 32, round_style, check_error, true), 32, true, true)));
  end function;

  function add (l, r : float; ARITHMETIC_OPTIONS) return float is
    BOTH_OPERANDS;
    constant opposed : boolean := is_negative(l) /= is_negative(r);
    constant swaps : boolean := rank(left, fraction, denormalize) < rank(right, fraction, denormalize);
    variable large, small : unsigned(left'range);
    variable sum, aligned : unsigned(fraction + guard + 1 downto 0);
    variable places : natural range 0 to 2 ** exponent - 1;
    variable sign, sticky : std_ulogic;
  begin
    if check_error and (unordered(l, r) or (opposed and finite(l) and finite(r))) then
      return qnanfp(exponent, fraction);
    end if;
    large := right when swaps else left;
    small := left when swaps else right;
    sign := large(large'high);
    if check_error and is_special(large, fraction) then
      return to_float(infinity(sign, exponent, fraction), exponent, fraction);
    end if;
    places := maximum(0, weight(large, fraction, denormalize) - weight(small, fraction, denormalize));
    sum := '0' & significand(large, fraction, denormalize) & (1 to guard => '0');
    aligned := '0' & significand(small, fraction, denormalize) & (1 to guard => '0');
    sticky := drops(aligned, places + 1) when places > 0 else '0';
    aligned := shift_right(aligned, places);
    aligned(0) := aligned(0) or sticky;
    sum := sum - aligned when opposed else sum + aligned;
    if opposed and sum = 0 then
      sign := '0';
    end if;
    return to_float(
      rounded(sign, sum, weight(large, fraction, denormalize) - guard, exponent, fraction,
              round_style, denormalize, guard, sticky),
      exponent, fraction);
  end function;

  function subtract (l, r : float; ARITHMETIC_OPTIONS) return float is
  begin
    return add(l, -r, round_style, guard, check_error, denormalize);
  end function;

  function multiply (l, r : float; ARITHMETIC_OPTIONS) return float is
    BOTH_OPERANDS;
    constant sign : std_ulogic := l(l'high) xor r(r'high);
    constant infinite : boolean := finite(l) or finite(r);
    constant first : unsigned := significand(left, fraction, denormalize);
    constant second : unsigned := significand(right, fraction, denormalize);
    constant product : unsigned := first * second;
    variable sticky : std_ulogic := '0';
  begin
    -- The last guard bit is sticky too, which shows if it is the only one.
    if guard = 1 then
      sticky := shift_left(product, leading_zeros(first) + leading_zeros(second))(fraction - 1);
    end if;
    if check_error and (unordered(l, r) or (infinite and (is_zero(left) or is_zero(right)))) then
      return qnanfp(exponent, fraction);
    elsif check_error and infinite then
      return to_float(infinity(sign, exponent, fraction), exponent, fraction);
    end if;
    return to_float(
      rounded(sign, product, weight(left, fraction, denormalize) + weight(right, fraction, denormalize),
              exponent, fraction, round_style, denormalize, guard, sticky),
      exponent, fraction);
  end function;

  -- A quotient always counts as inexact.
  function divide (l, r : float; ARITHMETIC_OPTIONS) return float is
    BOTH_OPERANDS;
    constant sign : std_ulogic := l(l'high) xor r(r'high);
    constant dividend : unsigned := significand(left, fraction, denormalize);
    constant divisor : unsigned := significand(right, fraction, denormalize);
    constant scale : integer :=
      weight(left, fraction, denormalize) - leading_zeros(dividend)
      - weight(right, fraction, denormalize) + leading_zeros(divisor);
  begin
    if (is_zero(left) and is_zero(right)) or (check_error and (unordered(l, r) or (finite(l) and finite(r)))) then
      return qnanfp(exponent, fraction);
    elsif is_zero(right) or (check_error and finite(l)) then
      return to_float(infinity(sign, exponent, fraction), exponent, fraction);
    elsif check_error and finite(r) then
      return to_float(std_ulogic_vector'(sign & (1 to exponent + fraction => '0')), exponent, fraction);
    end if;
    return to_float(
      rounded(sign,
              quotient(shift_left(dividend, leading_zeros(dividend)), shift_left(divisor, leading_zeros(divisor)),
                       fraction + guard + 1),
              scale - fraction - guard - 1, exponent, fraction, round_style, denormalize, guard, '1'),
      exponent, fraction);
  end function;

  -- The exponent of a reciprocal wraps, so that of the largest numbers is infinite.
  function reciprocal (arg : float; ARITHMETIC_OPTIONS) return float is
    constant bits : unsigned := unsigned(to_sulv(arg));
    constant fraction : natural := -arg'low;
    constant divisor : unsigned := significand(bits, fraction, true);
    constant power : integer := weight(bits, fraction, denormalize) + fraction - leading_zeros(divisor);
    constant scale : integer := maximum(-power - 2, wrapped(-power - 2, arg'high)) + 1;
    constant one : unsigned(fraction downto 0) := '1' & (1 to fraction => '0');
  begin
    if check_error and isnan(arg) then
      return qnanfp(arg);
    elsif check_error and finite(arg) then
      return zerofp(arg);
    elsif is_zero(bits) then
      return pos_inffp(arg);
    end if;
    return to_float(
      rounded(arg(arg'high), quotient(one, shift_left(divisor, leading_zeros(divisor)), fraction + guard + 1),
              scale - fraction - guard, arg'high, fraction, round_style, denormalize, guard, '1'),
      arg);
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
    BOTH_OPERANDS;
  begin
    if check_error and unordered(l, r) then
      return UNORDERED;
    end if;
    return ordinal(left) OP ordinal(right);
  end function;
  function "OP" (l, r : float) return boolean is
  begin
    return NAME(l, r);
  end function;
  function "?OP" (l, r : float) return std_ulogic is
  begin
    return std_ulogic'val(2 + boolean'pos(NAME(l, r)));
  end function;
  -- each SYMBOL RESULT: OP boolean, ?OP std_ulogic
  -- each OTHER: real integer
  function "SYMBOL" (l : float; r : OTHER) return RESULT is
  begin
    return l SYMBOL to_float(r, l);
  end function;
  function "SYMBOL" (l : OTHER; r : float) return RESULT is
  begin
    return to_float(l, r) SYMBOL r;
  end function;
  -- end each
  -- end each
  -- end each

  -- each NAME ABOVE OTHERWISE: minimum r l, maximum l r
  function NAME (l, r : float) return float is
    constant exponent : natural := maximum(l'high, r'high);
    constant fraction : natural := -minimum(l'low, r'low);
  begin
    if l > r then
      return resize(ABOVE, exponent, fraction);
    end if;
    return resize(OTHERWISE, exponent, fraction);
  end function;
  -- each OTHER: real integer
  function NAME (l : float; r : OTHER) return float is
  begin
    return NAME(l, to_float(r, l));
  end function;
  function NAME (l : OTHER; r : float) return float is
  begin
    return NAME(to_float(l, r), r);
  end function;
  -- end each
  -- end each

  -- The exponent wraps at one bit more than it has.
  function scalb (y : float; n : integer; SCALB_OPTIONS) return float is
    constant bits : unsigned := unsigned(to_sulv(y));
    constant power : integer := wrapped(weight(bits, -y'low, denormalize) - y'low - 1 + n, y'high + 1) + 1;
  begin
    if check_error and isnan(y) then
      return qnanfp(y);
    end if;
    return to_float(
      rounded(y(y'high), significand(bits, -y'low, denormalize), power + y'low, y'high, -y'low, round_style, denormalize, 0),
      y);
  end function;

  function scalb (y : float; n : signed; SCALB_OPTIONS) return float is
  begin
    return scalb(y, to_integer(n), round_style, check_error, denormalize);
  end function;

  function logb (x : float) return integer is
    constant bits : unsigned := unsigned(to_sulv(x));
  begin
    if isnan(x) then
      return 0;
    elsif finite(x) then
      return -2 ** (x'high - 1);
    elsif is_zero(bits) then
      return 1 - 2 ** (x'high - 1);
    end if;
    return weight(bits, -x'low, true) - x'low - leading_zeros(significand(bits, -x'low, true));
  end function;

  function bitstoreal (arg : std_ulogic_vector(63 downto 0)) return real is
  begin
    return to_real(to_float(arg, 11, 52));
  end function;

  function realtobits (arg : real) return std_ulogic_vector is
  begin
    return to_sulv(to_float(arg, 11, 52));
  end function;

  function to_string (value : float) return string is
  begin
    return to_string(value(value'high)) & ":" & to_string(to_sulv(value(value'high - 1 downto 0)))
      & ":" & to_string(to_sulv(value(-1 downto value'low)));
  end function;

  -- each NAME: to_ostring to_hstring
  function NAME (value : float) return string is
  begin
    return NAME(to_sulv(value));
  end function;
  -- end each

  -- each NAME TEXT SIZE: string bstring 1, ostring ostring 3, hstring hstring 4
  function from_NAME (TEXT : string; WIDTHS) return float is
    constant bits : std_ulogic_vector := bits_of(TEXT, SIZE);
  begin
    return to_float(bits(bits'right - exponent_width - fraction_width to bits'right), exponent_width, fraction_width);
  end function;
  function from_NAME (TEXT : string; size_res : float) return float is
  begin
    return from_NAME(TEXT, size_res'high, -size_res'low);
  end function;
  -- end each

  -- each VECTOR BOUNDS: float natural
  -- include string_aliases
  -- end each
end package;

library ieee;

package float_pkg is new ieee.float_generic_pkg generic map (fixed_pkg => ieee.fixed_pkg);
