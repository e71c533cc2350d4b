package synth.ir.annotation;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Value;

/**
 * An extracted state machine, for reports.
 *
 * @param encoding how the new codes were chosen
 * @param table works out the transitions, which is slow and seldom wanted
 * @param resetState the name of the state that reset leads to; empty if there is no reset
 */
public record StateMachine(
    String name,
    Location location,
    String encoding,
    List<String> inputs,
    List<String> outputs,
    List<State> states,
    Supplier<List<Transition>> table,
    String resetState)
    implements Annotation {
  /**
   * A state of the source.
   *
   * @param newCode empty if the state was removed
   * @param remark why it was removed or merged, or that it has no way out; else empty
   */
  public record State(String name, Value oldCode, Value newCode, String remark) {}

  /** One row of the table, with a character 0, 1 or - for each input and each output. */
  public record Transition(String from, String inputs, String to, String outputs) {}

  public List<Transition> transitions() {
    return table.get();
  }

  /** The table in the KISS2 format. */
  public String kiss2() {
    List<Transition> transitions = transitions();
    long stateCount = transitions.stream().map(Transition::from).distinct().count();
    return ".i "
        + inputs.size()
        + "\n.o "
        + outputs.size()
        + "\n.p "
        + transitions.size()
        + "\n.s "
        + stateCount
        + "\n"
        + (resetState.isEmpty() ? "" : ".r " + word(resetState) + "\n")
        + transitions.stream()
            .map(
                row ->
                    String.join(" ", row.inputs, word(row.from), word(row.to), row.outputs).strip()
                        + "\n")
            .collect(Collectors.joining())
        + ".e\n";
  }

  /** The state diagram in the language of Graphviz. */
  public String graphviz() {
    StringBuilder text = new StringBuilder("digraph " + quote(name) + " {\n");
    if (!resetState.isEmpty()) {
      text.append("  ").append(quote(resetState)).append(" [peripheries=2];\n");
    }
    for (Transition row : transitions()) {
      text.append("  ")
          .append(quote(row.from))
          .append(" -> ")
          .append(quote(row.to))
          .append(" [label=")
          .append(quote(row.inputs + " / " + row.outputs))
          .append("];\n");
    }
    return text.append("}\n").toString();
  }

  /** KISS2 has no way to quote a blank, so it is written as in a URL. */
  private static String word(String name) {
    return name.replace("%", "%25").replace(" ", "%20");
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
