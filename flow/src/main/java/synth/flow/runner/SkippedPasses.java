package synth.flow.runner;

import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Predicate;
import synth.base.Diagnostics;
import synth.base.Location;

/**
 * Says which passes are left switched on. Each is asked for by its name, so after a run a misspelt
 * name is known without a second list of passes.
 */
public final class SkippedPasses implements Predicate<String> {
  /** The name that stands for every pass that a netlist can do without. */
  private static final String ALL = "all";

  private final Set<String> names;
  private final Set<String> asked = new ConcurrentSkipListSet<>();

  public SkippedPasses(Set<String> names) {
    this.names = new TreeSet<>(names);
  }

  @Override
  public boolean test(String pass) {
    asked.add(pass);
    return !names.contains(pass) && !names.contains(ALL);
  }

  public void warnOfUnknown(Diagnostics diagnostics) {
    for (String name : names) {
      if (!asked.contains(name) && !name.equals(ALL)) {
        diagnostics.warning(
            Location.NONE,
            "unknown-pass",
            "this run had no pass '" + name + "' to skip; it had " + String.join(", ", asked));
      }
    }
  }
}
