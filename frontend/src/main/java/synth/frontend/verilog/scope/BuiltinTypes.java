package synth.frontend.verilog.scope;

/** The types that the language itself gives to results. */
public final class BuiltinTypes {
  public static final VerilogType LOGIC = new VerilogType.Bit(false, false);
  public static final VerilogType INTEGER = VerilogType.vector(Integer.SIZE, true);
  public static final VerilogType REAL = new VerilogType.Real(Double.SIZE);
  public static final VerilogType SHORT_REAL = new VerilogType.Real(Float.SIZE);

  /** A string has no zero bytes, so those pad it on the left to this fixed size. */
  public static final VerilogType STRING = new VerilogType.Text(1024, true);

  public static final VerilogType COVERGROUP = new VerilogType.Opaque("a covergroup");
  public static final VerilogType CHECKER = new VerilogType.Opaque("a checker");

  private BuiltinTypes() {}
}
