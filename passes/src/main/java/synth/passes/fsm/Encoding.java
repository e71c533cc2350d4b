package synth.passes.fsm;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import synth.base.InputException;
import synth.base.Spelling;
import synth.ir.annotation.source.StateVector;

/** The ways to give codes to states. */
enum Encoding {
  AS_WRITTEN,
  BINARY,
  GRAY,
  ONE_HOT,
  RANDOM,
  INPUT,
  OUTPUT,
  COMBINED,
  AREA,
  TIMING;

  /** Bounds the search for close codes, each move of which looks at every pair of states. */
  private static final long PAIR_VISITS = 20_000_000;

  private static final int MOST_MOVES = 20_000;
  private static final double START_TEMPERATURE = 0.01;

  static Encoding of(StateVector vector) {
    String name = vector.options().encoding().toLowerCase(Locale.ROOT);
    List<String> names = Arrays.stream(values()).skip(1).map(Encoding::label).toList();
    if (!name.isEmpty() && !names.contains(name)) {
      throw new InputException(
          vector.location(),
          "unknown-encoding",
          "'"
              + name
              + "' is no encoding; there are "
              + String.join(", ", names)
              + Spelling.suggestion(name, names));
    }
    return values()[names.indexOf(name) + 1];
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the codes come from mapping candidates rather than from {@link #codes}. */
  boolean isSearched() {
    return this == AREA || this == TIMING;
  }

  Codes codes(StateTable machine) {
    int count = machine.states().size();
    return switch (this) {
      case AS_WRITTEN -> Codes.asWritten(machine);
      case BINARY, AREA, TIMING -> Codes.binary(count);
      case GRAY -> Codes.gray(count);
      case ONE_HOT -> Codes.oneHot(count);
      case RANDOM ->
          Codes.of(
              Codes.fewestBits(count),
              CodeAnnealing.randomCodes(
                  count, Codes.fewestBits(count), new SplittableRandom(count)));
      case INPUT -> closeCodes(machine, Affinity.Basis.PREDECESSORS);
      case OUTPUT -> closeCodes(machine, Affinity.Basis.SUCCESSORS_AND_OUTPUTS);
      case COMBINED -> closeCodes(machine, Affinity.Basis.BOTH);
    };
  }

  private static Codes closeCodes(StateTable machine, Affinity.Basis basis) {
    int count = machine.states().size();
    int width = Codes.fewestBits(count);
    SplittableRandom random = new SplittableRandom(count);
    int moves =
        (int) Math.min(Math.min(MOST_MOVES, 200L * count), PAIR_VISITS / ((long) count * count));
    return Codes.of(
        width,
        CodeAnnealing.improve(
            CodeAnnealing.randomCodes(count, width, random),
            width,
            Affinity.of(machine, basis)::cost,
            moves,
            START_TEMPERATURE,
            random));
  }
}
