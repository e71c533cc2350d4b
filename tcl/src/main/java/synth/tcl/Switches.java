package synth.tcl;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The leading options of a core command, and the words after them. */
public final class Switches {
  private final Map<String, TclValue> given = new HashMap<>();
  private final Arguments rest;

  /**
   * Reads options up to the last {@code operands} words.
   *
   * @param known the options' names, each with a closing {@code =} if it takes a value
   */
  public Switches(Arguments arguments, int operands, String... known) {
    List<String> names = Arrays.stream(known).map(name -> name.replace("=", "")).toList();
    int at = 0;
    while (at < arguments.size() - operands && arguments.text(at).startsWith("-")) {
      String word = arguments.text(at++);
      if (word.equals("--")) {
        break;
      }
      String name = Arguments.choose(word, names, "bad option");
      given.put(
          name, known[names.indexOf(name)].endsWith("=") ? arguments.get(at++) : TclValue.empty());
    }
    rest = new Arguments(arguments.command(), arguments.usage(), arguments.from(at));
  }

  public boolean has(String name) {
    return given.containsKey(name);
  }

  public @Nullable TclValue value(String name) {
    return given.get(name);
  }

  public TclValue valueOr(String name, String otherwise) {
    return given.getOrDefault(name, TclValue.of(otherwise));
  }

  public Arguments rest() {
    return rest;
  }
}
