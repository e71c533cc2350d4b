package synth.frontend.elaborate;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import synth.ir.Protection;

/**
 * The protections of the instances that are built inside their parent's netlist. They pass to the
 * instances in such a scope, and to the registers that its processes write, wherever declared.
 */
public final class ProtectedScopes {
  private final Map<String, Set<Protection>> byPrefix = new LinkedHashMap<>();
  private Set<Protection> ofProcess = Set.of();

  public void add(String path, Set<Protection> protections) {
    byPrefix.put(path + ".", protections);
  }

  /** Builds a process, given the hierarchical name of something in its scope. */
  public void buildProcess(String name, Runnable build) {
    within(of(name), build);
  }

  /** Builds statements whose registers get some more protections. */
  public void within(Set<Protection> protections, Runnable build) {
    Set<Protection> outer = ofProcess;
    if (!protections.isEmpty()) {
      ofProcess = EnumSet.copyOf(protections);
      ofProcess.addAll(outer);
    }
    try {
      build.run();
    } finally {
      ofProcess = outer;
    }
  }

  Set<Protection> ofProcess() {
    return ofProcess;
  }

  Set<Protection> of(String name) {
    Set<Protection> found = EnumSet.noneOf(Protection.class);
    found.addAll(ofProcess);
    byPrefix.forEach(
        (prefix, protections) -> {
          if (name.startsWith(prefix)) {
            found.addAll(protections);
          }
        });
    return found;
  }
}
