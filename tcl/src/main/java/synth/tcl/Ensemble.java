package synth.tcl;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The subcommands of a command such as {@code string}. */
public final class Ensemble {
  private final Map<String, Command> members = new TreeMap<>();

  private Ensemble() {}

  /** Defines a command whose members are set up on its first use, to keep start-up short. */
  public static void define(Interpreter tcl, String name, Consumer<Ensemble> setUp) {
    Ensemble ensemble = new Ensemble();
    tcl.define(
        name,
        "subcommand ?arg ...?",
        arguments -> {
          if (ensemble.members.isEmpty()) {
            setUp.accept(ensemble);
          }
          String member =
              Arguments.choose(
                  arguments.text(0), ensemble.members.keySet(), "unknown or ambiguous subcommand");
          return Objects.requireNonNull(ensemble.members.get(member))
              .call(name + " " + member, arguments.from(1));
        });
  }

  public void add(String name, String usage, Command.Body body) {
    members.put(name, Command.of(usage, body));
  }
}
