package synth.ir;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Location;

/**
 * Which object of the source a cell is, and what may be done to it. A pass that puts another cell
 * in an object's place gives it the same origin.
 *
 * @param name the hierarchical name in the netlist, joined by dots; for an operator, the path of
 *     its instance
 */
public record Origin(String name, Location location, ObjectId id, Set<Protection> protections) {
  public static final Origin NONE = at(Location.NONE);

  public Origin {
    protections = Set.copyOf(protections);
  }

  public static Origin at(Location location) {
    return named("", location);
  }

  public static Origin named(String name, Location location) {
    return new Origin(name, location, ObjectId.LOGIC, Set.of());
  }

  /** The origin of an object under its own name. */
  public static Origin of(ObjectId id, Location location) {
    return new Origin(id.name(), location, id, Set.of());
  }

  /** The origin of another cell from the same place, which is not this object. */
  public Origin withName(String newName) {
    ObjectId logic =
        id.kind() == ObjectId.Kind.LOGIC ? id : new ObjectId(ObjectId.Kind.LOGIC, id.path(), "");
    return new Origin(newName, location, logic, protections);
  }

  /** The same object under another name. */
  public Origin renamed(String newName) {
    return new Origin(newName, location, id, protections);
  }

  /** This origin as that of an object whose id is its present name. */
  public Origin identifiedAs(ObjectId.Kind kind) {
    String prefix = id.path() + ".";
    ObjectId newId =
        !id.path().isTop() && name.startsWith(prefix)
            ? new ObjectId(kind, id.path(), name.substring(prefix.length()))
            : new ObjectId(kind, InstancePath.TOP, name);
    return new Origin(name, location, newId, protections);
  }

  /** The same register under the name of its library cell's instance. */
  public Origin asRegisterCell() {
    return renamed(registerName());
  }

  /** This origin as seen from outside {@code instance}. */
  public Origin under(InstancePath instance) {
    return under(instance, instance);
  }

  /** The same where the instances on the way have been renamed to {@code named}. */
  public Origin under(InstancePath instance, InstancePath named) {
    return instance.isTop()
        ? this
        : new Origin(named.qualify(name), location, id.under(instance), protections);
  }

  /** The path of what an instance with this origin holds. */
  public InstancePath inside() {
    return (id.kind() == ObjectId.Kind.INSTANCE ? this : identifiedAs(ObjectId.Kind.INSTANCE))
        .id.inside();
  }

  /** This origin with more protections. */
  public Origin protectedBy(Collection<Protection> more) {
    if (protections.containsAll(more)) {
      return this;
    } else if (protections.isEmpty()) {
      // All the gates of a netlist then share one set.
      return new Origin(name, location, id, Set.copyOf(more));
    }
    Set<Protection> all =
        Stream.concat(protections.stream(), more.stream()).collect(Collectors.toSet());
    return new Origin(name, location, id, all);
  }

  public Origin without(Protection lifted) {
    Set<Protection> rest =
        protections.stream().filter(each -> each != lifted).collect(Collectors.toSet());
    return new Origin(name, location, id, rest);
  }

  public boolean mayRemove() {
    return !protections.contains(Protection.NO_REMOVE);
  }

  public boolean mayMerge() {
    return mayBecomeConstant()
        && !protections.contains(Protection.NO_SHARE)
        && !protections.contains(Protection.NO_RETIME);
  }

  public boolean mayBecomeConstant() {
    return !protections.contains(Protection.NO_MERGE);
  }

  /** Whether a barrier with this origin must pass no other paths than it did in the source. */
  public boolean isConstrainedPoint() {
    return id.kind() == ObjectId.Kind.PIN || (id.kind() == ObjectId.Kind.NET && !mayMerge());
  }

  public boolean mayInvert() {
    return !protections.contains(Protection.NO_INVERT);
  }

  public boolean mayReencode() {
    return !protections.contains(Protection.NO_REENCODE);
  }

  /** Whether a register may move across logic. Any protection is about the register where it is. */
  public boolean mayRetime() {
    return protections.isEmpty();
  }

  /** Whether a register may hold another value than in the source, where that changes no output. */
  public boolean mayDifferFromSource() {
    return id.kind() == ObjectId.Kind.REGISTER && protections.isEmpty();
  }

  public boolean mayRestructure() {
    return !protections.contains(Protection.NO_RESTRUCTURE);
  }

  public boolean mayResize() {
    return !protections.contains(Protection.NO_RESIZE);
  }

  public boolean mayFlatten() {
    return !protections.contains(Protection.NO_FLATTEN);
  }

  /** The name without its closing indices: {@code core.mem} for {@code core.mem[2][5]}. */
  public String signalName() {
    int end = name.length();
    while (end > 0 && name.charAt(end - 1) == ']' && name.lastIndexOf('[', end - 1) > 0) {
      end = name.lastIndexOf('[', end - 1);
    }
    return name.substring(0, end);
  }

  /** The origin of the bit that an instance stores: the reverse of {@link #registerName}. */
  public Origin storedBit() {
    String instance = signalName();
    return instance.endsWith("_reg")
        ? withName(instance.substring(0, instance.length() - 4) + name.substring(instance.length()))
        : this;
  }

  /** The instance name of a stored bit: {@code core.mem_reg[2][5]}. */
  public String registerName() {
    return withSuffix("_reg").name;
  }

  /** This origin with a suffix before its closing indices. */
  public Origin withSuffix(String suffix) {
    String signal = signalName();
    return withName(signal + suffix + name.substring(signal.length()));
  }
}
