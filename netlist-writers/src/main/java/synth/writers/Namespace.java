package synth.writers;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Hands out names that are legal and distinct in one scope of an output language. */
public final class Namespace {
  /** What a language allows as a name. */
  @FunctionalInterface
  public interface Rules {
    /** The nearest legal name. A legal name stays legal with {@code _1} added to its wish. */
    String legal(String wish);

    /** What the language compares: equal keys are the same name. */
    default String key(String legal) {
      return legal;
    }
  }

  private final Rules rules;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> counters = new HashMap<>();

  public Namespace(Rules rules) {
    this.rules = rules;
  }

  /** Keeps a name from being handed out. */
  public void reserve(String name) {
    taken.add(rules.key(rules.legal(name)));
  }

  /** The wished name made legal, with a number added if it is taken. */
  public String claim(String wish) {
    String name = rules.legal(wish);
    return taken.add(rules.key(name)) ? name : numbered(wish + "_");
  }

  /** The prefix with the next number that makes it a free name. */
  public String numbered(String prefix) {
    while (true) {
      String name = rules.legal(prefix + counters.merge(prefix, 1, Integer::sum));
      // Tools that ignore case would take n1 for the source's N1.
      if (!taken.contains(name.toUpperCase(Locale.ROOT)) && taken.add(rules.key(name))) {
        return name;
      }
    }
  }
}
