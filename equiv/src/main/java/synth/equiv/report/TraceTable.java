package synth.equiv.report;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.equiv.trace.Counterexample;

/** A counterexample as text: a row for each signal and a column for each step. */
public final class TraceTable {
  private static final int BRIEF_INPUTS = 16;
  private static final int BRIEF_STEPS = 12;
  private static final int WIDEST_BINARY = 4;

  private TraceTable() {}

  /** Every input and step, and the whole power-up state of the reference. */
  public static String full(Counterexample trace) {
    return starts(trace.reference().start()) + table(trace, trace.inputs(), 0);
  }

  /** What fits on a screen: the last steps, and first the inputs that the difference reads. */
  public static String brief(Counterexample trace) {
    List<Counterexample.Wave> inputs = trace.inputs();
    if (inputs.size() > BRIEF_INPUTS) {
      inputs = inputs.stream().filter(Counterexample.Wave::matters).limit(BRIEF_INPUTS).toList();
    }
    List<Counterexample.Start> starts =
        trace.reference().start().stream()
            .filter(start -> start.matters() && start.writtenAt() >= trace.steps() - 1)
            .limit(BRIEF_INPUTS)
            .toList();
    return starts(starts) + table(trace, inputs, Math.max(0, trace.steps() - BRIEF_STEPS));
  }

  private static String starts(List<Counterexample.Start> starts) {
    return starts.stream()
        .map(start -> "at power-up " + start.bit().name() + " = " + (start.value() ? 1 : 0) + "\n")
        .collect(Collectors.joining());
  }

  private static String table(
      Counterexample trace, List<Counterexample.Wave> inputs, int firstStep) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            "step",
            IntStream.range(0, trace.steps()).mapToObj(Integer::toString).toList(),
            firstStep));
    for (Counterexample.Wave wave : inputs) {
      rows.add(
          row(wave.path(), wave.values().stream().map(TraceTable::number).toList(), firstStep));
    }
    rows.add(row("reference", List.of(trace.symptom().expected().split("", 0)), firstStep));
    rows.add(row("netlist", List.of(trace.symptom().actual().split("", 0)), firstStep));
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(
        row -> Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
      for (int column = 1; column < widths.length; column++) {
        text.append(" ".repeat(2 + widths[column] - row.get(column).length()))
            .append(row.get(column));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static List<String> row(String name, List<String> values, int firstStep) {
    List<String> row = new ArrayList<>(List.of(name));
    row.addAll(values.subList(firstStep, values.size()));
    return row;
  }

  private static String number(String digits) {
    return digits.length() <= WIDEST_BINARY
        ? digits
        : "'h" + new BigInteger(digits, 2).toString(16);
  }
}
