-- Fixed-point numbers (IEEE 1076-2008, 16.10). Bodies stand in the declaration, which this tool
-- allows. BuiltInSources explains "each", "define" and "include".
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_float_types.all;
use ieee.scaled_numbers.all;

package fixed_generic_pkg is
  generic (
    fixed_round_style : fixed_round_style_type := fixed_round;
    fixed_overflow_style : fixed_overflow_style_type := fixed_saturate;
    fixed_guard_bits : natural := 3;
    no_warning : boolean := false);

  type unresolved_ufixed is array (integer range <>) of std_ulogic;
  type unresolved_sfixed is array (integer range <>) of std_ulogic;
  attribute signed_type : boolean;
  attribute signed_type of unresolved_sfixed : type is true;

  -- define STYLES
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style
  -- end define
  -- define DIVISION_OPTIONS
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits
  -- end define

  -- each FIXED NUMBER WHOLE SIGN: ufixed unsigned natural 0, sfixed signed integer 1
  subtype FIXED is unresolved_FIXED;
  alias u_FIXED is unresolved_FIXED;

  function to_FIXED (arg : std_ulogic_vector; left_index, right_index : integer) return FIXED is
    subtype result is FIXED(left_index downto right_index);
  begin
    return result(arg);
  end function;

  function to_FIXED (arg : std_ulogic_vector; size_res : FIXED) return FIXED is
  begin
    return to_FIXED(arg, size_res'high, size_res'low);
  end function;

  -- each VECTOR OPERAND: FIXED s
  -- include bit_functions
  -- end each

  function to_FIXED (arg : NUMBER) return FIXED is
  begin
    return to_FIXED(std_ulogic_vector(arg), arg'length - 1, 0);
  end function;

  function resize (arg : FIXED; left_index, right_index : integer; STYLES) return FIXED is
    constant whole : signed := signed(resize(NUMBER(to_sulv(arg)), arg'length + 1));
    -- A number is rounded only if its top bit is next to the result or within it.
    constant moved : signed :=
      scaled(whole, arg'low - right_index, round_style = fixed_round and right_index <= arg'high + 1);
    constant size : natural := maximum(0, left_index - right_index + 1);
  begin
    return to_FIXED(fitted(moved, size, SIGN = 1, overflow_style = fixed_saturate), left_index, right_index);
  end function;

  function to_FIXED (arg : NUMBER; left_index : integer; right_index : integer := 0; STYLES) return FIXED is
  begin
    return resize(to_FIXED(arg), left_index, right_index, overflow_style, round_style);
  end function;

  function to_FIXED (arg : WHOLE; left_index : integer; right_index : integer := 0; STYLES) return FIXED is
  begin
    return to_FIXED(to_NUMBER(arg, 31 + SIGN), left_index, right_index, overflow_style, round_style);
  end function;

  function to_FIXED (
    arg : real;
    left_index, right_index : integer;
    STYLES;
    guard_bits : natural := fixed_guard_bits) return FIXED is
    constant lowest : integer := right_index - guard_bits;
    constant limit : real := 2.0 ** (left_index + 1);
    variable magnitude : real := abs arg;
    variable number : signed(left_index + 2 - lowest downto 0);
  begin
    if arg < 0.0 and SIGN = 0 then
      report "an unsigned number cannot hold the negative " & real'image(arg) severity error;
      magnitude := 0.0;
    end if;
    if overflow_style = fixed_saturate then
      magnitude := minimum(magnitude, limit);
    end if;
    number := signed('0' & whole_part(magnitude * 2.0 ** (-lowest), number'length - 1));
    if arg < 0.0 and SIGN = 1 then
      number := -number;
    end if;
    return to_FIXED(
      fitted(scaled(number, -guard_bits, round_style = fixed_round),
             left_index - right_index + 1, SIGN = 1, overflow_style = fixed_saturate),
      left_index, right_index);
  end function;

  function to_FIXED (
    arg : real;
    size_res : FIXED;
    STYLES;
    guard_bits : natural := fixed_guard_bits) return FIXED is
  begin
    return to_FIXED(arg, size_res'high, size_res'low, overflow_style, round_style, guard_bits);
  end function;

  -- each NAME SOURCE: resize FIXED, to_FIXED NUMBER, to_FIXED WHOLE
  function NAME (arg : SOURCE; size_res : FIXED; STYLES) return FIXED is
  begin
    return NAME(arg, size_res'high, size_res'low, overflow_style, round_style);
  end function;
  -- end each

  function to_NUMBER (arg : FIXED; size : natural; STYLES) return NUMBER is
  begin
    return NUMBER(to_sulv(resize(arg, size - 1, 0, overflow_style, round_style)));
  end function;

  function to_NUMBER (arg : FIXED; size_res : NUMBER; STYLES) return NUMBER is
  begin
    return to_NUMBER(arg, size_res'length, overflow_style, round_style);
  end function;

  function to_integer (arg : FIXED; STYLES) return WHOLE is
  begin
    return to_integer(to_NUMBER(arg, 31 + SIGN, overflow_style, round_style));
  end function;

  function to_real (arg : FIXED) return real is
    constant number : signed := signed(resize(NUMBER(to_sulv(arg)), arg'length + 1));
    constant magnitude : real := real_of(unsigned(abs number)) * 2.0 ** arg'low;
  begin
    if number < 0 then
      return -magnitude;
    end if;
    return magnitude;
  end function;

  function saturate (left_index, right_index : integer) return FIXED is
    variable result : FIXED(left_index downto right_index) := (others => '1');
  begin
    result(left_index) := '0' when SIGN = 1 else '1';
    return result;
  end function;

  function saturate (size_res : FIXED) return FIXED is
  begin
    return saturate(size_res'high, size_res'low);
  end function;

  -- each OP: + -
  function "OP" (l, r : FIXED) return FIXED is
    constant high : integer := maximum(l'high, r'high) + 1;
    constant low : integer := minimum(l'low, r'low);
    constant sum : NUMBER := NUMBER(to_sulv(resize(l, high, low))) OP NUMBER(to_sulv(resize(r, high, low)));
  begin
    return to_FIXED(std_ulogic_vector(sum), high, low);
  end function;
  -- end each

  function "*" (l, r : FIXED) return FIXED is
    constant product : NUMBER := NUMBER(to_sulv(l)) * NUMBER(to_sulv(r));
  begin
    return to_FIXED(std_ulogic_vector(product), l'high + r'high + 1, l'low + r'low);
  end function;

  function divide (l, r : FIXED; DIVISION_OPTIONS) return FIXED is
    constant high : integer := l'high - r'low + SIGN;
    constant low : integer := l'low - r'high - 1 + SIGN;
    constant dividend : FIXED := resize(l, l'high + SIGN, low - guard_bits + r'low);
  begin
    if NUMBER(to_sulv(r)) = 0 then
      return saturate(high, low);
    end if;
    return resize(
      to_FIXED(std_ulogic_vector(NUMBER(to_sulv(dividend)) / NUMBER(to_sulv(r))), high, low - guard_bits),
      high, low, fixed_wrap, round_style);
  end function;

  function "/" (l, r : FIXED) return FIXED is
  begin
    return divide(l, r);
  end function;

  function reciprocal (arg : FIXED; DIVISION_OPTIONS) return FIXED is
    constant inverse : FIXED :=
      resize(divide(to_FIXED(1, SIGN, 0), arg, round_style, guard_bits), -arg'low + SIGN, -arg'high - 1 + SIGN);
  begin
    return inverse or not (or arg);
  end function;

  function remainder (l, r : FIXED; DIVISION_OPTIONS) return FIXED is
    constant low : integer := minimum(l'low, r'low);
    constant high : integer := minimum(l'high, r'high);
    constant divisor : NUMBER := NUMBER(to_sulv(resize(r, r'high, low)));
  begin
    if divisor = 0 and SIGN = 1 and l(l'high) = '1' then
      return to_FIXED(std_ulogic_vector(to_unsigned(1, high - low + 1)), high, low);
    elsif divisor = 0 then
      return to_FIXED(std_ulogic_vector'(high - low downto 0 => '1'), high, low);
    end if;
    return resize(
      to_FIXED(std_ulogic_vector(NUMBER(to_sulv(resize(l, l'high, low))) rem divisor), r'high, low),
      high, low, fixed_wrap);
  end function;

  function "rem" (l, r : FIXED) return FIXED is
  begin
    return remainder(l, r);
  end function;

  -- each OP RESULT: = boolean, /= boolean, < boolean, <= boolean, > boolean, >= boolean, ?= std_ulogic, ?/= std_ulogic, ?< std_ulogic, ?<= std_ulogic, ?> std_ulogic, ?>= std_ulogic
  function "OP" (l, r : FIXED) return RESULT is
    constant low : integer := minimum(l'low, r'low);
  begin
    return NUMBER(to_sulv(resize(l, l'high, low))) OP NUMBER(to_sulv(resize(r, r'high, low)));
  end function;
  -- each OTHER: real WHOLE
  function "OP" (l : FIXED; r : OTHER) return RESULT is
  begin
    return l OP to_FIXED(r, l'high, l'low);
  end function;
  function "OP" (l : OTHER; r : FIXED) return RESULT is
  begin
    return to_FIXED(l, r'high, r'low) OP r;
  end function;
  -- end each
  -- end each

  -- each NAME: minimum maximum
  function NAME (l, r : FIXED) return FIXED is
    constant high : integer := maximum(l'high, r'high);
    constant low : integer := minimum(l'low, r'low);
    constant extreme : NUMBER := NAME(NUMBER(to_sulv(resize(l, high, low))), NUMBER(to_sulv(resize(r, high, low))));
  begin
    return to_FIXED(std_ulogic_vector(extreme), high, low);
  end function;
  -- each OTHER: real WHOLE
  function NAME (l : FIXED; r : OTHER) return FIXED is
  begin
    return NAME(l, to_FIXED(r, l'high, l'low));
  end function;
  function NAME (l : OTHER; r : FIXED) return FIXED is
  begin
    return NAME(to_FIXED(l, r'high, r'low), r);
  end function;
  -- end each
  -- end each

  procedure add_carry (l, r : in FIXED; c_in : in std_ulogic; result : out FIXED; c_out : out std_ulogic) is
    constant high : integer := maximum(l'high, r'high) + 1;
    constant low : integer := minimum(l'low, r'low);
    constant sum : NUMBER(high - low downto 0) :=
      NUMBER(to_sulv(resize(l, high, low))) + NUMBER(to_sulv(resize(r, high, low))) + c_in;
  begin
    result := to_FIXED(std_ulogic_vector(sum(sum'high - 1 downto 0)), high - 1, low);
    c_out := sum(sum'high);
  end procedure;

  function scalb (y : FIXED; n : integer) return FIXED is
  begin
    return to_FIXED(to_sulv(y), y'high + n, y'low + n);
  end function;

  function scalb (y : FIXED; n : signed) return FIXED is
  begin
    return scalb(y, to_integer(n));
  end function;

  -- each OP: sll srl rol ror sla sra
  function "OP" (arg : FIXED; count : integer) return FIXED is
  begin
    return to_FIXED(std_ulogic_vector(NUMBER(to_sulv(arg)) OP count), arg);
  end function;
  -- end each

  -- each NAME: shift_left shift_right
  function NAME (arg : FIXED; count : natural) return FIXED is
  begin
    return to_FIXED(std_ulogic_vector(NAME(NUMBER(to_sulv(arg)), count)), arg);
  end function;
  -- end each

  -- each NAME TEXT SIZE: string bstring 1, ostring ostring 3, hstring hstring 4
  function to_NAME (value : FIXED) return string is
    constant whole : FIXED := resize(value, maximum(value'high, 0), minimum(value'low, -1));
    constant fraction : FIXED := resize(whole, whole'high, whole'low - whole'low mod SIZE);
  begin
    return to_NAME(NUMBER(to_sulv(whole(whole'high downto 0)))) & "." & to_NAME(to_sulv(fraction(-1 downto fraction'low)));
  end function;

  function from_NAME (TEXT : string) return FIXED is
    constant bits : std_ulogic_vector := bits_of(TEXT, SIZE);
    constant fraction : std_ulogic_vector := bits_of(after_point(TEXT), SIZE);
  begin
    return to_FIXED(bits, bits'length - fraction'length - 1, -fraction'length);
  end function;

  function from_NAME (TEXT : string; left_index, right_index : integer) return FIXED is
    constant bits : std_ulogic_vector := bits_of(TEXT, SIZE);
    constant low : integer := right_index - right_index mod SIZE;
    constant padded : FIXED := to_FIXED(bits, left_index - left_index mod SIZE + SIZE - 1, low);
  begin
    return padded(left_index downto right_index);
  end function;

  function from_NAME (TEXT : string; size_res : FIXED) return FIXED is
  begin
    return from_NAME(TEXT, size_res'high, size_res'low);
  end function;
  -- end each

  -- each VECTOR BOUNDS: FIXED integer
  -- include string_aliases
  -- end each
  -- each LONG SHORT: bstring string, binary_string string, octal_string ostring, hex_string hstring
  alias from_LONG is from_SHORT [string return FIXED];
  -- end each

  function FIXED_high (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin
    case operation is
      when '+' | '-' => return maximum(left_index, left_index2) + 1;
      when '*' => return left_index + left_index2 + 1;
      when '/' => return left_index - right_index2 + SIGN;
      when '1' => return -right_index + SIGN;
      when 'R' | 'r' => return minimum(left_index, left_index2);
      when 'M' | 'm' => return SIGN * left_index2 + (1 - SIGN) * minimum(left_index, left_index2);
      when 'A' | 'a' | 'N' | 'n' => return left_index + SIGN;
      when others => return left_index;
    end case;
  end function;

  function FIXED_low (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin
    case operation is
      when '+' | '-' | 'R' | 'r' | 'M' | 'm' => return minimum(right_index, right_index2);
      when '*' => return right_index + right_index2;
      when '/' => return right_index - left_index2 - 1 + SIGN;
      when '1' => return -left_index - 1 + SIGN;
      when others => return right_index;
    end case;
  end function;

  -- each NAME: FIXED_high FIXED_low
  function NAME (size_res : FIXED; operation : character := 'X'; size_res2 : FIXED) return integer is
  begin
    return NAME(size_res'high, size_res'low, operation, size_res2'high, size_res2'low);
  end function;
  -- end each
  -- end each

  function to_sfixed (arg : ufixed) return sfixed is
  begin
    return to_sfixed('0' & to_sulv(arg), arg'high + 1, arg'low);
  end function;

  -- each OP: abs -
  function "OP" (arg : sfixed) return sfixed is
  begin
    return to_sfixed(std_ulogic_vector(OP resize(signed(to_sulv(arg)), arg'length + 1)), arg'high + 1, arg'low);
  end function;
  -- end each

  function to_ufixed (arg : sfixed) return ufixed is
  begin
    return to_ufixed(std_ulogic_vector(abs signed(to_sulv(arg))), arg'high, arg'low);
  end function;

  function is_negative (arg : sfixed) return boolean is
  begin
    return to_x01(arg(arg'high)) = '1';
  end function;

  function modulo (l, r : ufixed; DIVISION_OPTIONS) return ufixed is
  begin
    return remainder(l, r, round_style, guard_bits);
  end function;

  function modulo (l, r : sfixed; STYLES; guard_bits : natural := fixed_guard_bits) return sfixed is
    constant low : integer := minimum(l'low, r'low);
    constant rest : signed := signed(to_sulv(resize(l, l'high, low))) mod signed(to_sulv(resize(r, r'high, low)));
    constant ones : ufixed(minimum(l'high, r'high) downto low) := (others => '1');
  begin
    if (or r) = '0' and is_negative(l) then
      return resize(-to_sfixed(ones), r'high, low, overflow_style);
    elsif (or r) = '0' then
      return resize(to_sfixed(ones), r'high, low, overflow_style);
    end if;
    return to_sfixed(std_ulogic_vector(rest), r'high, low);
  end function;

  -- each FIXED WHOLE SHORT TOP: ufixed natural ufix -1, sfixed integer sfix -0
  function "mod" (l, r : FIXED) return FIXED is
  begin
    return modulo(l, r);
  end function;

  -- each OP: + - * / rem mod
  function "OP" (l : FIXED; r : real) return FIXED is
  begin
    return l OP to_FIXED(r, l'high, l'low);
  end function;
  function "OP" (l : real; r : FIXED) return FIXED is
  begin
    return to_FIXED(l, r'high, r'low) OP r;
  end function;
  function "OP" (l : FIXED; r : WHOLE) return FIXED is
  begin
    return l OP to_FIXED(r, l'high, 0);
  end function;
  function "OP" (l : WHOLE; r : FIXED) return FIXED is
  begin
    return to_FIXED(l, r'high, 0) OP r;
  end function;
  -- end each

  function to_SHORT (arg : std_ulogic_vector; width, fraction : natural) return FIXED is
  begin
    return to_FIXED(arg, width - fraction - 1, -fraction);
  end function;

  -- each BOUND: high low
  function SHORT_BOUND (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer is
  begin
    return FIXED_BOUND(width - fraction TOP, -fraction, operation, width2 - fraction2 TOP, -fraction2);
  end function;
  -- end each
  -- end each
end package;

library ieee;

package fixed_pkg is new ieee.fixed_generic_pkg;
