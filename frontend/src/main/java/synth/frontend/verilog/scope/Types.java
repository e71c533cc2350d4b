package synth.frontend.verilog.scope;

/** The types that the language itself gives to results. */
public final class Types {
  public static final Type LOGIC = new Type.Bit(false, false);
  public static final Type INTEGER = Type.vector(Integer.SIZE, true);
  public static final Type REAL = new Type.Real();

  private Types() {}
}
