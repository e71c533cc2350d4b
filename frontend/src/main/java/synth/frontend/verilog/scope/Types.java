package synth.frontend.verilog.scope;

/** The types that the language itself gives to results. */
public final class Types {
  public static final Type LOGIC = new Type.Bit(false, false);
  public static final Type INTEGER = Type.vector(Integer.SIZE, true);
  public static final Type REAL = new Type.Real();

  /** A string has no zero bytes, so those pad it on the left to this fixed size. */
  public static final Type STRING = new Type.Text(1024, true);

  public static final Type COVERGROUP = new Type.Opaque("a covergroup");
  public static final Type CHECKER = new Type.Opaque("a checker");

  private Types() {}
}
