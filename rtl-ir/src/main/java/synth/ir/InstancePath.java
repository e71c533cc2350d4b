package synth.ir;

import java.util.ArrayList;
import java.util.List;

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
    List<String> steps = new ArrayList<>(instances);
    steps.addAll(below.instances);
    return new InstancePath(steps);
  }

  /** The hierarchical name of something in the module at this path: {@code core.alu.carry}. */
  public String qualify(String localName) {
    return isTop() ? localName : localName.isEmpty() ? toString() : this + "." + localName;
  }

  @Override
  public String toString() {
    return instances.size() == 1 ? instances.get(0) : String.join(".", instances);
  }
}
