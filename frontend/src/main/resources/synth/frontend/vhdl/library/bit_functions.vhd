-- The functions that treat a fixed-point or floating-point number as its bits. VECTOR is its type,
-- and to_VECTOR (bits, size_res) must come before.
  function to_sulv (arg : VECTOR) return std_ulogic_vector is
    subtype bits is std_ulogic_vector(arg'length - 1 downto 0);
  begin
    return bits(arg);
  end function;
  -- each NAME: to_slv to_stdlogicvector to_std_logic_vector to_stdulogicvector to_std_ulogic_vector
  alias NAME is to_sulv [VECTOR return std_ulogic_vector];
  -- end each

  function "not" (l : VECTOR) return VECTOR is
  begin
    return to_VECTOR(not to_sulv(l), l);
  end function;

  -- each OP: and or nand nor xor xnor
  function "OP" (l, r : VECTOR) return VECTOR is
  begin
    return to_VECTOR(to_sulv(l) OP to_sulv(r), l);
  end function;
  function "OP" (l : std_ulogic; r : VECTOR) return VECTOR is
  begin
    return to_VECTOR(l OP to_sulv(r), r);
  end function;
  function "OP" (l : VECTOR; r : std_ulogic) return VECTOR is
  begin
    return r OP l;
  end function;
  function "OP" (l : VECTOR) return std_ulogic is
  begin
    return OP to_sulv(l);
  end function;
  -- end each

  -- each NAME NONE: find_leftmost arg'low-1, find_rightmost arg'high+1
  function NAME (arg : VECTOR; y : std_ulogic) return integer is
    constant position : integer := NAME(unsigned(to_sulv(arg)), y);
  begin
    if position < 0 then
      return NONE;
    end if;
    return position + arg'low;
  end function;
  -- end each

  function std_match (l, r : VECTOR) return boolean is
  begin
    return l'high = r'high and std_match(to_sulv(l), to_sulv(r));
  end function;

  function is_x (arg : VECTOR) return boolean is
  begin
    return is_x(to_sulv(arg));
  end function;

  function to_01 (OPERAND : VECTOR; xmap : std_ulogic := '0') return VECTOR is
  begin
    return to_VECTOR(to_01(to_sulv(OPERAND), xmap), OPERAND);
  end function;

  -- each NAME: to_x01 to_x01z to_ux01
  function NAME (arg : VECTOR) return VECTOR is
  begin
    return to_VECTOR(NAME(to_sulv(arg)), arg);
  end function;
  -- end each
