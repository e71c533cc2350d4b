package synth.frontend.verilog.primitive;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.syntax.Definition;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/**
 * A row of a user-defined primitive's table, reduced to what it says of the values 0 and 1.
 *
 * @param inputs for each input 0, 1 or ?; the one that changes has a ?
 * @param edgeInput the input that changes, or -1 in a row of levels
 * @param state the output before: 0, 1 or ?
 * @param next the output after: 0, 1, x, or - for no change
 */
record UdpRow(
    String inputs,
    int edgeInput,
    boolean rising,
    boolean falling,
    char state,
    char next,
    Location location) {
  /** The row, unless it needs some input or the state to be x. */
  static Optional<UdpRow> parse(Definition.Row row, int inputCount, boolean sequential) {
    String text =
        row.text()
            .toLowerCase(Locale.ROOT)
            .replace('b', '?')
            .replace("r", "(01)")
            .replace("f", "(10)")
            .replace("p", "(01)")
            .replace("n", "(10)")
            .replace("*", "(??)");
    String levels = text.replaceFirst("\\([01x?]{2}\\)", "?");
    if (!levels.matches("[01x?]{" + inputCount + "}" + (sequential ? ":[01x?]:[01x-]" : ":[01x]"))
        || (!sequential && !levels.equals(text))) {
      throw new InputException(
          row.location(),
          "syntax",
          "a row of this table needs "
              + inputCount
              + " inputs"
              + (sequential ? " with at most one edge, the state," : "")
              + " and the output");
    }
    int edge = text.indexOf('(');
    boolean rising = edge >= 0 && text.substring(edge + 1, edge + 3).matches("[0?][1?]");
    boolean falling = edge >= 0 && text.substring(edge + 1, edge + 3).matches("[1?][0?]");
    if (levels.substring(0, levels.length() - 1).contains("x")
        || (edge >= 0 && !rising && !falling)) {
      return Optional.empty();
    }
    char state = sequential ? levels.charAt(inputCount + 1) : '?';
    return Optional.of(
        new UdpRow(
            levels.substring(0, inputCount),
            edge,
            rising,
            falling,
            state,
            levels.charAt(levels.length() - 1),
            row.location()));
  }

  /** Whether the row gives the output this value when it had the other. */
  boolean changesTo(char value) {
    return next == value && state != value;
  }

  boolean changes() {
    return changesTo('0') || changesTo('1');
  }

  /** Whether the row is for this state, and for inputs that arrive at the levels of these bits. */
  boolean appliesAt(int levels, char current) {
    return (state == '?' || state == current)
        && IntStream.range(0, inputs.length())
            .allMatch(
                index -> {
                  boolean high = (levels >> index & 1) == 1;
                  return index == edgeInput
                      ? (high ? rising : falling)
                      : inputs.charAt(index) != (high ? '0' : '1');
                });
  }

  /** The net that is 1 when the levels of the row hold. */
  int matches(Value nets, Circuit circuit) {
    return circuit.all(
        Value.generate(
            inputs.length(),
            index ->
                inputs.charAt(index) == '?'
                    ? Net.ONE
                    : inputs.charAt(index) == '1'
                        ? nets.get(index)
                        : circuit.not(nets.get(index))));
  }
}
