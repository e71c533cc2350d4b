package synth.timing.power;

import java.util.ArrayList;
import java.util.List;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Variable;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;

/**
 * A function of a cell's pins, ready for its probability to be worked out from theirs. The inputs
 * and the stored bits count as independent, and the outputs as functions of them.
 *
 * @param variables places among the cell's inputs, followed by its stored bits and its outputs
 */
record Condition(int[] variables, long[] truth) {
  /** A function of more pins counts as true half of the time. */
  private static final int MOST_VARIABLES = 12;

  private static final int UNKNOWN_PIN = -1;

  static Condition of(BooleanExpression expression, LibraryCell cell) {
    BooleanExpression plain = inInputsAndState(expression, cell);
    List<String> names = new ArrayList<>(cell.inputNames());
    cell.storage().forEach(bit -> names.add(bit.state()));
    cell.outputs().forEach(pin -> names.add(pin.name()));
    List<String> read = List.copyOf(plain.variables());
    return read.size() > MOST_VARIABLES
        ? new Condition(new int[] {UNKNOWN_PIN}, new long[] {0b10})
        : new Condition(read.stream().mapToInt(names::indexOf).toArray(), plain.truthTable(read));
  }

  private static BooleanExpression inInputsAndState(
      BooleanExpression expression, LibraryCell cell) {
    return expression
        .substitute(
            name ->
                cell.output(name)
                    .filter(pin -> !cell.isBlackBox() && cell.input(name).isEmpty())
                    .map(pin -> cell.function(pin.index()))
                    .orElse(new Variable(name)))
        .substitute(
            name ->
                cell.storage().stream()
                    .filter(bit -> bit.invertedState().equals(name))
                    .map(Storage::state)
                    .findFirst()
                    .map(state -> new Variable(state).not())
                    .orElse(new Variable(name)));
  }

  /** The probabilities are in the order of {@link #variables}' places. */
  double probability(double[] probabilities) {
    return probability(probabilities, variables.length, 0);
  }

  private double probability(double[] probabilities, int undecided, int minterm) {
    if (undecided == 0) {
      return truth[minterm / Long.SIZE] >>> minterm & 1;
    }
    int last = undecided - 1;
    double high = variables[last] == UNKNOWN_PIN ? 0.5 : probabilities[variables[last]];
    return high * probability(probabilities, last, minterm | 1 << last)
        + (1 - high) * probability(probabilities, last, minterm);
  }
}
