package synth.cli.design;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import synth.base.Diagnostics;
import synth.base.Location;

/**
 * The passes that are switched off. Each pass asks for its own name here, so afterwards a misspelt
 * name is known without any list of passes that could fall out of date.
 */
final class SkippedPasses extends AbstractSet<String> {
  /** The name that stands for every pass that a netlist can do without. */
  static final String ALL = "all";

  private final Set<String> names;
  private final Set<String> asked = new ConcurrentSkipListSet<>();

  SkippedPasses(Set<String> names) {
    this.names = new TreeSet<>(names);
  }

  @Override
  public boolean contains(Object pass) {
    asked.add(pass.toString());
    return names.contains(pass) || names.contains(ALL);
  }

  @Override
  public Iterator<String> iterator() {
    return names.iterator();
  }

  @Override
  public int size() {
    return names.size();
  }

  void warnOfUnknown(Diagnostics diagnostics) {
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
