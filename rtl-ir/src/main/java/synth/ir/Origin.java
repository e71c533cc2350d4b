package synth.ir;

import synth.base.Location;

/**
 * Where a cell came from.
 *
 * @param name the hierarchical RTL name, joined by dots; for an operator, the path of its instance
 * @param keep whether the cell is to stay as it is: not removed, merged, resized or flattened
 */
public record Origin(String name, Location location, boolean keep) {
  public static final Origin NONE = new Origin("", Location.NONE, false);

  public static Origin at(Location location) {
    return new Origin("", location, false);
  }

  public static Origin named(String name, Location location) {
    return new Origin(name, location, false);
  }

  public Origin withName(String newName) {
    return new Origin(newName, location, keep);
  }

  /** This origin as seen from outside the instance {@code path}. */
  public Origin under(String path) {
    return withName(name.isEmpty() ? path : path + "." + name);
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
