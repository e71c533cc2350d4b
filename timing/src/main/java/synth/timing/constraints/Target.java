package synth.timing.constraints;

import synth.ir.ObjectId;

/**
 * What a constraint applies to, by the exact name of its id in the source's hierarchy: patterns are
 * expanded before they get here. A port or net is one bit, {@code data[3]}, or a whole vector,
 * {@code data}. A pin is {@code instance/PIN}; a register has the {@link RegisterPin}s, whatever
 * the library calls them.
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

  /** The target that names a pin or a net of the source. */
  public static Target of(ObjectId object) {
    return object.kind() == ObjectId.Kind.PIN
        ? pin(object.path() + "/" + object.local())
        : net(object.name());
  }

  /** The net inside a module's pin. On a wire that can float, only that net is kept. */
  public Target asNet() {
    return net(owner() + "." + pinName());
  }

  /** The instance or library cell of a pin. */
  public String owner() {
    return name.substring(0, Math.max(0, name.lastIndexOf('/')));
  }

  /** The name of a pin on its owner. */
  public String pinName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}
