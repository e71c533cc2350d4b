package synth.ir;

import java.util.Optional;

/**
 * The identity of an object of the user's hierarchy. It is given once, and outlasts renumbering,
 * flattening, mapping and renaming. Within a module its path is relative to that module.
 *
 * @param path the instance that holds the object; for a pin, the instance whose pin it is
 * @param local the name that the source gives it there, with the indices of a bit: {@code count[3]}
 */
public record ObjectId(Kind kind, InstancePath path, String local) {
  /** Logic of the module itself. */
  public static final ObjectId LOGIC = new ObjectId(Kind.LOGIC, InstancePath.TOP, "");

  /** What an id stands for. */
  public enum Kind {
    /** One bit of a flip-flop or latch. */
    REGISTER,
    /** An instance of a module, a black box or a library cell. */
    INSTANCE,
    /** One bit of a port of an instance. */
    PIN,
    /** One bit of a signal. */
    NET,
    /** No object of its own: an operator or a gate, of which only the path is known. */
    LOGIC
  }

  public static ObjectId register(InstancePath path, String bit) {
    return new ObjectId(Kind.REGISTER, path, bit);
  }

  public static ObjectId instance(InstancePath path, String name) {
    return new ObjectId(Kind.INSTANCE, path, name);
  }

  public static ObjectId pin(InstancePath instance, String portBit) {
    return new ObjectId(Kind.PIN, instance, portBit);
  }

  public static ObjectId net(InstancePath path, String bit) {
    return new ObjectId(Kind.NET, path, bit);
  }

  /** The hierarchical name, joined by dots: {@code core.count[3]}. */
  public String name() {
    return path.qualify(local);
  }

  /** The name that a register's or an instance's cell has until it is renamed. */
  public Optional<String> cellName() {
    return switch (kind) {
      case REGISTER -> Optional.of(Origin.NONE.withName(name()).registerName());
      case INSTANCE -> Optional.of(name());
      default -> Optional.empty();
    };
  }

  /** The pin Q of a register. */
  public ObjectId outputPin() {
    return pin(path.resolve(InstancePath.of(Origin.NONE.withName(local).registerName())), "Q");
  }

  /** The path of what an instance holds. */
  public InstancePath inside() {
    return path.resolve(InstancePath.of(local));
  }

  /** This id as seen from outside {@code instance}. */
  public ObjectId under(InstancePath instance) {
    return new ObjectId(kind, instance.resolve(path), local);
  }

  /** This id as seen from inside {@code instance}, with which its path starts. */
  public ObjectId within(InstancePath instance) {
    int depth = instance.instances().size();
    return new ObjectId(
        kind, new InstancePath(path.instances().subList(depth, path.instances().size())), local);
  }

  /** One stored bit of a multi-bit register: its cell, and its variable in the library. */
  public ObjectId storedBit(String state) {
    return new ObjectId(kind, path, Origin.NONE.renamed(local).registerName() + "." + state);
  }
}
