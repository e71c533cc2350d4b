package synth.tcl;

import java.util.List;

/**
 * A command with its usage line, such as {@code list ?index ...?}, which also sets how many
 * arguments it takes.
 */
public record Command(String usage, int fewest, int most, Body body) {
  /** What a command does. */
  @FunctionalInterface
  public interface Body {
    TclValue run(Arguments arguments);
  }

  public static Command of(String usage, Body body) {
    int required = 0;
    int all = 0;
    boolean optional = false;
    for (String word : usage.isEmpty() ? new String[0] : usage.split(" ")) {
      optional |= word.startsWith("?");
      required += optional || word.equals("...") ? 0 : 1;
      all++;
      optional &= !word.endsWith("?");
    }
    return new Command(usage, required, usage.contains("...") ? Integer.MAX_VALUE : all, body);
  }

  public TclValue call(String name, List<TclValue> words) {
    Arguments arguments = new Arguments(name, usage, words);
    if (words.size() < fewest || words.size() > most) {
      throw arguments.misuse();
    }
    return body.run(arguments);
  }
}
