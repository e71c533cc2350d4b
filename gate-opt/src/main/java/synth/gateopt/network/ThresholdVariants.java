package synth.gateopt.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * The cells that differ only in their transistors' threshold: they have one area and about the same
 * pins, and leak very differently. Sizes may look like that by chance, so a library counts as
 * having thresholds only if many of its cells do.
 */
public final class ThresholdVariants {
  private static final double LEAST_LEAKAGE_RATIO = 2;
  private static final double MOST_CAPACITANCE_RATIO = 1.3;
  private static final double LEAST_SHARE = 0.25;

  private final Map<LibraryCell, List<LibraryCell>> lessLeaky = new HashMap<>();

  ThresholdVariants(Library library) {
    List<LibraryCell> cells = library.usableCells();
    Map<List<Object>, List<LibraryCell>> alike = new HashMap<>();
    for (LibraryCell cell : cells) {
      List<Object> shape =
          List.of(
              cell.area(), cell.inputs().size(), cell.hasTruthTable() ? cell.truthTable(0) : 0L);
      alike.computeIfAbsent(shape, first -> new ArrayList<>()).add(cell);
    }
    for (List<LibraryCell> family : alike.values()) {
      for (LibraryCell cell : family) {
        for (LibraryCell other : family) {
          if (leaksLess(other, cell)) {
            lessLeaky.computeIfAbsent(cell, first -> new ArrayList<>()).add(other);
          }
        }
      }
    }
    if (lessLeaky.size() < LEAST_SHARE * cells.size()) {
      lessLeaky.clear();
    }
    for (List<LibraryCell> variants : lessLeaky.values()) {
      variants.sort(Comparator.comparingDouble(LibraryCell::leakage));
    }
  }

  private static boolean leaksLess(LibraryCell cell, LibraryCell than) {
    double load = 0;
    double otherLoad = 0;
    for (int input = 0; input < cell.inputs().size(); input++) {
      load += cell.inputs().get(input).capacitance();
      otherLoad += than.inputs().get(input).capacitance();
    }
    return LEAST_LEAKAGE_RATIO * cell.leakage() < than.leakage()
        && load <= MOST_CAPACITANCE_RATIO * otherLoad
        && otherLoad <= MOST_CAPACITANCE_RATIO * load;
  }

  public boolean exist() {
    return !lessLeaky.isEmpty();
  }

  /** The cells of the same shape that leak less, the least first. Their function may differ. */
  public List<LibraryCell> leakingLessThan(LibraryCell cell) {
    return lessLeaky.getOrDefault(cell, List.of());
  }
}
