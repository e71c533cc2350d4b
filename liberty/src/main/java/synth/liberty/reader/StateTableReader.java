package synth.liberty.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.Storage;
import synth.liberty.Storage.Conflict;

/**
 * Recognises a flip-flop or latch in a {@code statetable} with one node, or with a node and its
 * complement.
 *
 * <p>The table is evaluated for every assignment to its inputs and its node. An input value that
 * alone forces the node is a clear or preset. Where those are idle, the node takes its data at the
 * one clock edge that the table names or, if it names none, wherever it does not hold.
 */
final class StateTableReader {
  private static final int MAX_INPUTS = 10;
  private static final int UNKNOWN = 2;

  private final List<String> variables;
  private final List<String> nodes;
  private final int inputCount;
  private final int nodeBit;
  private final List<List<String>> rows = new ArrayList<>();
  private int clock = -1;
  private boolean rising;
  private int idleMask;
  private int idleValues;

  private StateTableReader(List<String> inputs, List<String> nodes) {
    this.nodes = nodes;
    variables = new ArrayList<>(inputs);
    variables.add(nodes.get(0));
    inputCount = inputs.size();
    nodeBit = 1 << inputCount;
  }

  /** The storage that a table describes, or null if it is of another kind. */
  static @Nullable Storage read(Group table, List<String> inputs) {
    List<String> nodes = words(table.argument(1));
    if (nodes.isEmpty() || nodes.size() > 2 || inputs.size() > MAX_INPUTS) {
      return null;
    }
    StateTableReader reader = new StateTableReader(inputs, nodes);
    return reader.parse(table.text("table")) ? reader.recognise() : null;
  }

  static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("[\\s:]+", -1));
  }

  private boolean parse(String text) {
    for (String line : text.split(",", -1)) {
      List<String> row = words(line);
      if (row.isEmpty()) {
        continue;
      }
      row = nodes.size() == 2 ? withoutComplement(row) : row;
      if (row.size() != inputCount + 2 || !findClock(row)) {
        return false;
      }
      // "L/H" stands for two rows, one with each first letter and one with each second.
      rows.add(row.stream().map(entry -> entry.replaceAll("/.", "")).toList());
      rows.add(row.stream().map(entry -> entry.replaceAll("./", "")).toList());
    }
    return !rows.isEmpty();
  }

  /** The row for the first node alone; empty unless the second is its complement. */
  private List<String> withoutComplement(List<String> row) {
    if (row.size() != inputCount + 4) {
      return List.of();
    }
    String present = row.get(inputCount);
    String otherPresent = complement(row.get(inputCount + 1));
    String next = row.get(inputCount + 2);
    if (!next.equals(complement(row.get(inputCount + 3)))
        || !(present.equals("-") || otherPresent.equals("-") || present.equals(otherPresent))) {
      return List.of();
    }
    List<String> single = new ArrayList<>(row.subList(0, inputCount));
    single.add(present.equals("-") ? otherPresent : present);
    single.add(next);
    return single;
  }

  private static String complement(String entry) {
    return entry.replace('L', 'h').replace('H', 'L').replace('h', 'H');
  }

  private boolean findClock(List<String> row) {
    for (int input = 0; input < inputCount; input++) {
      boolean rises = row.get(input).endsWith("R");
      if (rises || row.get(input).endsWith("F")) {
        if (clock >= 0 && (clock != input || rising != rises)) {
          return false;
        }
        clock = input;
        rising = rises;
      }
    }
    return true;
  }

  /** The node's next value, by the first row that matches. */
  private int next(int values, boolean edge) {
    for (List<String> row : rows) {
      if (matches(row, values, edge)) {
        return switch (row.get(inputCount + 1)) {
          case "L" -> 0;
          case "H" -> 1;
          case "N" -> values >> inputCount;
          default -> UNKNOWN;
        };
      }
    }
    return UNKNOWN;
  }

  private boolean matches(List<String> row, int values, boolean edge) {
    for (int variable = 0; variable <= inputCount; variable++) {
      boolean high = (values >> variable & 1) != 0;
      boolean fits =
          switch (row.get(variable)) {
            case "L" -> !high;
            case "H" -> high;
            case "R", "F" -> edge;
            case "~R", "~F" -> !edge;
            default -> true;
          };
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Storage recognise() {
    String node = nodes.get(0);
    String invertedNode = nodes.size() == 2 ? nodes.get(1) : node + "'";
    BooleanExpression clear = forcing(0);
    BooleanExpression preset = forcing(1);
    boolean presetWins = clear.isFalse();
    clear = presetWins ? forcing(0) : clear;
    Conflict both = presetWins ? Conflict.HIGH : Conflict.LOW;
    Conflict inverted = presetWins ? Conflict.LOW : Conflict.HIGH;
    if (clock >= 0) {
      if (!always(this::holds)) {
        return null;
      }
      int level = rising ? 1 << clock : 0;
      BooleanExpression data = function(values -> next((values & ~(1 << clock)) | level, true));
      return new Storage(
          Storage.Kind.FLIP_FLOP,
          node,
          invertedNode,
          literal(clock, rising),
          data,
          clear,
          preset,
          both,
          inverted);
    }
    if (!always(values -> holds(values) || next(values, false) == next(values ^ nodeBit, false))) {
      return null;
    }
    BooleanExpression open =
        function(values -> next(values, false) == UNKNOWN ? UNKNOWN : holds(values) ? 0 : 1);
    BooleanExpression data = function(values -> holds(values) ? UNKNOWN : next(values, false));
    return new Storage(
        Storage.Kind.LATCH, node, invertedNode, open, data, clear, preset, both, inverted);
  }

  private boolean holds(int values) {
    return next(values & ~nodeBit, false) != 1 && next(values | nodeBit, false) != 0;
  }

  /** An input literal that forces the node to a value; from now on that input is taken as idle. */
  private BooleanExpression forcing(int value) {
    for (int literal = 0; literal < 2 * inputCount; literal++) {
      int bit = 1 << (literal / 2);
      int active = literal % 2 == 0 ? 0 : bit;
      IntPredicate forced =
          values ->
              (values & bit) != active
                  || (next(values, false) != 1 - value
                      && (clock < 0 || next(values, true) != 1 - value));
      boolean acts = !always(values -> (values & bit) != active || holds(values));
      if ((idleMask & bit) == 0 && literal / 2 != clock && acts && always(forced)) {
        idleMask |= bit;
        idleValues |= bit ^ active;
        return literal(literal / 2, active != 0);
      }
    }
    return Constant.FALSE;
  }

  private boolean always(IntPredicate test) {
    for (int values = 0; values < 2 * nodeBit; values++) {
      if ((values & idleMask) == idleValues && !test.test(values)) {
        return false;
      }
    }
    return true;
  }

  private BooleanExpression literal(int variable, boolean positive) {
    BooleanExpression value = new BooleanExpression.Variable(variables.get(variable));
    return positive ? value : value.not();
  }

  private BooleanExpression function(IntUnaryOperator valueAt) {
    int[] table = new int[2 * nodeBit];
    for (int values = 0; values < table.length; values++) {
      table[values] = (values & idleMask) == idleValues ? valueAt.applyAsInt(values) : UNKNOWN;
    }
    return expand(table, inputCount);
  }

  /** Shannon expansion, which leaves out each variable that the known values do not need. */
  private BooleanExpression expand(int[] table, int variable) {
    if (variable < 0) {
      return table[0] == 1 ? Constant.TRUE : Constant.FALSE;
    }
    int half = table.length / 2;
    int[] low = new int[half];
    int[] high = new int[half];
    int[] either = new int[half];
    boolean needed = false;
    for (int index = 0; index < half; index++) {
      low[index] = table[index];
      high[index] = table[half + index];
      either[index] = Math.min(low[index], high[index]);
      needed |= low[index] + high[index] == 1;
    }
    if (!needed) {
      return expand(either, variable - 1);
    }
    return literal(variable, true)
        .and(expand(high, variable - 1))
        .or(literal(variable, false).and(expand(low, variable - 1)));
  }
}
