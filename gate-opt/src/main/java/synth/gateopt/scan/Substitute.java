package synth.gateopt.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;
import synth.logic.truth.Truth6;

/**
 * A storage cell that does just what a plainer one does while its other pins are tied.
 *
 * @param inputs for each of its inputs the plain cell's, or {@link #LOW} or {@link #HIGH}
 * @param outputs for each output of the plain cell, its own
 */
public record Substitute(LibraryCell cell, List<Integer> inputs, List<Integer> outputs) {
  static final int LOW = -1;
  static final int HIGH = -2;

  /** The nets on its inputs, given those on the plain cell's. */
  public int[] connect(int[] plainInputs) {
    return inputs.stream()
        .mapToInt(pin -> pin >= 0 ? plainInputs[pin] : Net.of(pin == HIGH))
        .toArray();
  }

  /** Looks for a way to wire a cell, some of whose pins are to have given ties. */
  static Optional<Substitute> find(
      LibraryCell plain, LibraryCell cell, Map<Integer, Integer> ties) {
    boolean fits =
        plain.storage().size() == 1
            && cell.storage().size() == 1
            && plain.storage().get(0).kind() == cell.storage().get(0).kind()
            && plain.inputs().size() < Truth6.VARIABLES
            && !plain.isThreeState()
            && !cell.isThreeState();
    return fits
        ? new Search(plain, cell, ties, new int[cell.inputs().size()])
            .from(0, (1 << plain.inputs().size()) - 1)
        : Optional.empty();
  }

  private record Search(
      LibraryCell plain, LibraryCell cell, Map<Integer, Integer> ties, int[] wiring) {
    private static final long STATE = Truth6.variable(Truth6.VARIABLES - 1);

    /** Tries each unused input of the plain cell, and each constant, on a pin. */
    Optional<Substitute> from(int pin, int unused) {
      int free =
          (int) IntStream.range(pin, wiring.length).filter(p -> !ties.containsKey(p)).count();
      if (Integer.bitCount(unused) > free) {
        return Optional.empty();
      } else if (pin == wiring.length) {
        return check();
      }
      for (int source = HIGH; source < plain.inputs().size(); source++) {
        int bit = source < 0 ? 0 : 1 << source;
        if (ties.getOrDefault(pin, source) == source && (unused & bit) == bit) {
          wiring[pin] = source;
          Optional<Substitute> found = from(pin + 1, unused & ~bit);
          if (found.isPresent()) {
            return found;
          }
        }
      }
      return Optional.empty();
    }

    private Optional<Substitute> check() {
      Storage wanted = plain.storage().get(0);
      Storage own = cell.storage().get(0);
      ToLongFunction<String> before = values(plain, IntStream.range(0, wiring.length).toArray());
      ToLongFunction<String> after = values(cell, wiring);
      long trigger = wanted.trigger().evaluate(before);
      long loads = wanted.kind() == Storage.Kind.LATCH ? trigger : -1;
      boolean canConflict = !wanted.clear().isFalse() && !wanted.preset().isFalse();
      if (trigger != own.trigger().evaluate(after)
          || ((wanted.data().evaluate(before) ^ own.data().evaluate(after)) & loads) != 0
          || wanted.clear().evaluate(before) != own.clear().evaluate(after)
          || wanted.preset().evaluate(before) != own.preset().evaluate(after)
          || (canConflict
              && (wanted.stateWhenBoth() != own.stateWhenBoth()
                  || wanted.invertedWhenBoth() != own.invertedWhenBoth()))) {
        return Optional.empty();
      }
      List<Integer> outputs =
          IntStream.range(0, plain.outputs().size())
              .mapToObj(output -> plain.function(output).evaluate(before))
              .flatMap(
                  truth ->
                      IntStream.range(0, cell.outputs().size())
                          .filter(output -> cell.function(output).evaluate(after) == truth)
                          .limit(1)
                          .boxed())
              .toList();
      return outputs.size() < plain.outputs().size()
          ? Optional.empty()
          : Optional.of(new Substitute(cell, Arrays.stream(wiring).boxed().toList(), outputs));
    }

    private static ToLongFunction<String> values(LibraryCell cell, int[] wiring) {
      return name ->
          cell.input(name)
              .map(pin -> wiring[pin.index()])
              .map(source -> source >= 0 ? Truth6.variable(source) : source == HIGH ? -1L : 0L)
              .orElse(name.equals(cell.storage().get(0).state()) ? STATE : ~STATE);
    }
  }
}
