package synth.ir;

import java.util.List;
import java.util.stream.Stream;

/**
 * The instances that lead from a module down to one of its descendants. A step may hold dots, as
 * {@code lane[0].adder} in a generate block does, so a path is not the same as its spelling.
 */
public record InstancePath(List<String> instances) {
  /** The module itself. */
  public static final InstancePath TOP = new InstancePath(List.of());

  public InstancePath {
    instances = List.copyOf(instances);
  }

  public static InstancePath of(String... instances) {
    return new InstancePath(List.of(instances));
  }

  public boolean isTop() {
    return instances.isEmpty();
  }

  /** This path, and then {@code below}. */
  public InstancePath resolve(InstancePath below) {
    if (below.isTop()) {
      return this;
    }
    return new InstancePath(Stream.concat(instances.stream(), below.instances.stream()).toList());
  }

  /** The hierarchical name of something in the module at this path: {@code core.alu.carry}. */
  public String qualify(String localName) {
    return isTop() ? localName : localName.isEmpty() ? toString() : this + "." + localName;
  }

  @Override
  public String toString() {
    return String.join(".", instances);
  }
}
