-- The other names of the string conversions of VECTOR, whose layout the types BOUNDS give.
  -- each LONG SHORT: bstring string, binary_string string, octal_string ostring, hex_string hstring
  alias to_LONG is to_SHORT [VECTOR return string];
  alias from_LONG is from_SHORT [string, BOUNDS, BOUNDS return VECTOR];
  alias from_LONG is from_SHORT [string, VECTOR return VECTOR];
  -- end each
