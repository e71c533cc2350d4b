package synth.timing.constraints;

/**
 * What a constraint applies to, by its exact name: patterns are expanded before they get here. A
 * port or net is one bit, {@code data[3]}, or a whole vector, {@code data}. A pin is {@code
 * instance/PIN}; on a register, {@code D}, {@code CLK} and {@code Q} are understood whatever the
 * library calls those pins.
 */
public record Target(Kind kind, String name) {
  /** The kinds of object that constraints name. */
  public enum Kind {
    PORT,
    CLOCK,
    CELL,
    PIN,
    NET,
    LIBRARY_CELL,
    /** Named {@code CELL/PIN}. */
    LIBRARY_PIN,
    /** The whole design; its name does not matter. */
    DESIGN
  }

  public static final Target DESIGN = new Target(Kind.DESIGN, "");

  public static Target port(String name) {
    return new Target(Kind.PORT, name);
  }

  public static Target clock(String name) {
    return new Target(Kind.CLOCK, name);
  }

  public static Target cell(String name) {
    return new Target(Kind.CELL, name);
  }

  public static Target pin(String name) {
    return new Target(Kind.PIN, name);
  }

  public static Target net(String name) {
    return new Target(Kind.NET, name);
  }
}
