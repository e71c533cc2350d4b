package synth.gateopt.tune.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import synth.liberty.BooleanExpression;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.logic.truth.Truth6;
import synth.timing.incremental.GateModel;

/**
 * What may stand in for each cell: its other sizes, and the orders of inputs that keep its
 * function. Threads may share it.
 */
public final class EquivalentCells {
  private static final int MAX_VARIABLES = 12;

  private final Map<LibraryCell, GateModel> models = new ConcurrentHashMap<>();
  private final Map<GateModel, List<GateModel>> sizes = new ConcurrentHashMap<>();
  private final Map<GateModel, List<int[]>> swaps = new ConcurrentHashMap<>();
  private final Map<List<Long>, List<GateModel>> byFunction = new ConcurrentHashMap<>();
  private final List<LibraryCell> usable;
  private final List<LibraryCell> scanCells;
  private final float typicalLoad;

  public EquivalentCells(Library library) {
    usable = library.usableCells();
    scanCells =
        library.cells().stream()
            .filter(cell -> cell.has(LibraryCell.Mark.SCAN) && library.isAllowed(cell))
            .toList();
    typicalLoad =
        (float)
            library
                .smallestInverter()
                .map(cell -> cell.inputs().get(0).capacitance())
                .orElse(0.0)
                .doubleValue();
  }

  public GateModel model(LibraryCell cell) {
    return models.computeIfAbsent(cell, GateModel::new);
  }

  /** The input capacitance of the smallest inverter. */
  public float typicalLoad() {
    return typicalLoad;
  }

  /**
   * The usable cells that behave as this one pin for pin, by rising area, without those that are
   * never best. Those of a scan cell are scan cells.
   */
  public List<GateModel> sizes(GateModel model) {
    List<GateModel> known = sizes.get(model);
    if (known == null) {
      String behaviour = behaviour(model.cell);
      known =
          worthwhile(
              (model.cell.has(LibraryCell.Mark.SCAN) ? scanCells : usable)
                  .stream()
                      .filter(
                          cell -> hasShapeOf(cell, model.cell) && behaviour(cell).equals(behaviour))
                      .toList());
      sizes.put(model, known);
    }
    return known;
  }

  /** The sizes of the one-output gate with some function of its pins; there may be none. */
  public List<GateModel> withFunction(int inputCount, long truth) {
    return byFunction.computeIfAbsent(
        List.of((long) inputCount, truth),
        key ->
            usable.stream()
                .filter(
                    cell ->
                        cell.hasTruthTable()
                            && cell.outputs().size() == 1
                            && cell.inputs().size() == inputCount
                            && cell.truthTable(0) == truth)
                .findFirst()
                .map(cell -> sizes(model(cell)))
                .orElse(List.of()));
  }

  public List<GateModel> buffers() {
    return withFunction(1, Truth6.variable(0));
  }

  public List<GateModel> inverters() {
    return withFunction(1, ~Truth6.variable(0));
  }

  /** Whether one cell can stand in for another, pin for pin. */
  public static boolean behaveAlike(LibraryCell cell, LibraryCell other) {
    return hasShapeOf(cell, other) && behaviour(cell).equals(behaviour(other));
  }

  private static boolean hasShapeOf(LibraryCell cell, LibraryCell other) {
    return cell.inputs().size() == other.inputs().size()
        && cell.outputs().size() == other.outputs().size()
        && cell.storage().size() == other.storage().size()
        && cell.hasTruthTable() == other.hasTruthTable()
        && (!cell.hasTruthTable() || cell.truthTable(0) == other.truthTable(0));
  }

  /** A text that two cells share just if each can replace the other. */
  private static String behaviour(LibraryCell cell) {
    List<String> variables = new ArrayList<>(cell.inputNames());
    List<BooleanExpression> functions = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Storage bit : cell.storage()) {
      variables.addAll(List.of(bit.state(), bit.invertedState()));
      functions.addAll(List.of(bit.trigger(), bit.data(), bit.clear(), bit.preset()));
      text.append(bit.kind()).append(bit.stateWhenBoth()).append(bit.invertedWhenBoth());
    }
    if (cell.isBlackBox() || variables.size() > MAX_VARIABLES) {
      return cell.name();
    }
    for (Pin output : cell.outputs()) {
      functions.addAll(List.of(cell.function(output.index()), output.threeState()));
    }
    functions.forEach(function -> text.append(Arrays.toString(function.truthTable(variables))));
    return text.toString();
  }

  private List<GateModel> worthwhile(List<LibraryCell> cells) {
    List<SizeMetrics> family =
        new ArrayList<>(
            cells.stream().map(cell -> SizeMetrics.of(model(cell), typicalLoad)).toList());
    family.sort(
        Comparator.comparingDouble((SizeMetrics metrics) -> metrics.model().area)
            .thenComparingDouble(SizeMetrics::heavyDelay));
    List<SizeMetrics> kept = new ArrayList<>();
    for (SizeMetrics candidate : family) {
      if (kept.stream().noneMatch(other -> other.beats(candidate))) {
        kept.add(candidate);
      }
    }
    return kept.stream().map(SizeMetrics::model).toList();
  }

  /**
   * Exchanges of one or two pairs of inputs that keep every output; each lists the input for each
   * pin.
   */
  public List<int[]> swaps(GateModel model) {
    return swaps.computeIfAbsent(model, EquivalentCells::findSwaps);
  }

  private static List<int[]> findSwaps(GateModel model) {
    List<int[]> found = new ArrayList<>();
    List<int[]> failed = new ArrayList<>();
    for (int second = 1; model.cell.hasTruthTable() && second < model.inputCount; second++) {
      for (int first = 0; first < second; first++) {
        if (!tryPairs(model, found, first, second)) {
          for (int[] other : failed) {
            if (other[0] != first && other[1] != first && other[1] != second) {
              tryPairs(model, found, other[0], other[1], first, second);
            }
          }
          failed.add(new int[] {first, second});
        }
      }
    }
    return found;
  }

  private static boolean tryPairs(GateModel model, List<int[]> found, int... pairs) {
    for (int output = 0; output < model.outputCount; output++) {
      long truth = model.cell.truthTable(output);
      for (int index = 0; index < pairs.length; index += 2) {
        truth = Truth6.swap(truth, pairs[index], pairs[index + 1]);
      }
      if (truth != model.cell.truthTable(output)) {
        return false;
      }
    }
    int[] order = new int[model.inputCount];
    Arrays.setAll(order, pin -> pin);
    for (int index = 0; index < pairs.length; index++) {
      order[pairs[index]] = pairs[index ^ 1];
    }
    return found.add(order);
  }
}
