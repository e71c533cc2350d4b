package synth.techmap.gates;

import static synth.timing.RiseFall.opposite;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import synth.base.InputException;
import synth.base.Location;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.logic.truth.Truth6;
import synth.techmap.gates.Gate.Pinout;
import synth.techmap.gates.GateLibrary.Adder;

/** Reads a library's cells as gates, and groups the gates of one function into a family. */
final class GateCatalog {
  /** Gates up to this many times the least area set the typical slew and load. */
  private static final double SMALL = 1.7;

  private static final double WIDE_GATE_PREMIUM = 1.1;

  private static final long TWO_INPUT_MINTERMS = 0b1111;

  final List<Gate> gates = new ArrayList<>();
  final List<List<Gate>> families = new ArrayList<>();
  final List<Adder> adders = new ArrayList<>();
  final List<Gate> complements = new ArrayList<>();
  final DelayFit fit;

  /**
   * The family of a function, the family's own truth table, and the permutation that leads from
   * that to the function.
   */
  private record PermutationClass(List<Gate> family, long truth, Permutation permutation) {}

  private final Long2ObjectOpenHashMap<PermutationClass> permutationClasses =
      new Long2ObjectOpenHashMap<>();
  private final List<LibraryCell> cells;
  private final String libraryName;
  private final PinWire wire;

  GateCatalog(Library library, PinWire wire) {
    this.wire = wire;
    libraryName = library.name();
    cells =
        library.usableCells().stream()
            .filter(cell -> cell.hasTruthTable() && cell.outputs().size() == 1)
            .filter(cell -> !cell.inputs().isEmpty() && readsAll(cell, 0))
            .sorted(Comparator.comparingDouble(LibraryCell::area))
            .toList();
    double least = cells.isEmpty() ? 0 : cells.get(0).area();
    fit =
        new DelayFit(
            cells.stream().filter(cell -> cell.area() <= SMALL * least).toList(),
            wire.capacitance());
    cells.forEach(cell -> addToFamily(cell, identityPinout(cell), cell.truthTable(0)));
    ensure("inverter", 1, truth -> truth == ~Truth6.variable(0));
    ensure("AND, OR, NAND or NOR gate", 2, GateCatalog::isAndLike);
    for (LibraryCell cell : library.usableCells()) {
      if (isAdder(cell)) {
        adders.add(new Adder(output(cell, 0), output(cell, 1)));
      }
    }
    library.cells().forEach(this::addComplements);
  }

  /** Where no cell has a needed function, makes it by tying together pins of a wider one. */
  private void ensure(String what, int inputCount, LongPredicate wanted) {
    if (gates.stream().anyMatch(g -> g.inputCount() == inputCount && wanted.test(g.truth()))) {
      return;
    }
    for (LibraryCell cell : cells) {
      int[] tied = new int[cell.inputs().size()];
      for (int split = 0; split < (inputCount == 1 ? 1 : 1 << tied.length); split++) {
        int second = split;
        Arrays.setAll(tied, pin -> second >> pin & 1);
        long truth =
            cell.function(0)
                .evaluate(name -> Truth6.variable(tied[cell.inputNames().indexOf(name)]));
        if (wanted.test(truth)) {
          addToFamily(cell, tied, truth);
          return;
        }
      }
    }
    throw new InputException(
        Location.NONE,
        "missing-cell",
        "library '" + libraryName + "' has no usable " + what + ", nor a cell that can act as one");
  }

  private void addToFamily(LibraryCell cell, int[] inputOfPin, long truth) {
    int inputCount = Integer.bitCount(Truth6.support(truth));
    if (!permutationClasses.containsKey(truth)) {
      List<Gate> family = new ArrayList<>();
      families.add(family);
      for (Permutation permutation : Permutation.distinct(truth, inputCount)) {
        permutationClasses.put(
            permutation.truth(), new PermutationClass(family, truth, permutation));
      }
    }
    PermutationClass known = permutationClasses.get(truth);
    int[] inputOfVariable = new int[inputCount];
    for (int input = 0; input < inputCount; input++) {
      inputOfVariable[known.permutation.variableOf(input)] = input;
    }
    int[] reordered = Arrays.stream(inputOfPin).map(pin -> inputOfVariable[pin]).toArray();
    known.family.add(add(new Pinout(cell, 0, reordered), known.truth, inputCount));
  }

  private Gate output(LibraryCell cell, int output) {
    return add(
        new Pinout(cell, output, identityPinout(cell)),
        cell.truthTable(output),
        cell.inputs().size());
  }

  private Gate add(Pinout pinout, long truth, int inputCount) {
    // A cell without an area still counts, so that fewer gates are better.
    double area =
        pinout.cell().area() > 0
            ? Math.max(pinout.cell().area(), leastPrice(inputCount))
            : inputCount + 1;
    gates.add(new Gate(gates.size(), pinout, truth, area, wire, fit.of(pinout, truth, inputCount)));
    return gates.get(gates.size() - 1);
  }

  /**
   * A wide gate that is smaller than any two-input gate would be given an input that it does not
   * need, and in simulation an X on that input would never clear. So it is priced just above them.
   */
  private double leastPrice(int inputCount) {
    return inputCount <= 2
        ? 0
        : cells.stream()
            .filter(cell -> cell.inputs().size() == 2)
            .findFirst()
            .map(cell -> cell.area() * WIDE_GATE_PREMIUM)
            .orElse(0.0);
  }

  /** Each output of a two-output storage cell is a free inverter of the other. */
  private void addComplements(LibraryCell cell) {
    if (cell.storage().size() != 1 || cell.outputs().size() != 2) {
      return;
    }
    for (int output = 0; output < 2; output++) {
      GateTiming own = fit.ofOutput(cell, output);
      GateTiming other = fit.ofOutput(cell, output ^ 1);
      double[] lag = new double[2];
      Arrays.setAll(lag, edge -> own.intrinsics()[edge] - other.intrinsics()[opposite(edge)]);
      GateTiming timing =
          new GateTiming(new double[1], lag, own.slopes(), /* positive= */ 0, /* negative= */ 1);
      Pinout pinout = new Pinout(cell, output, new int[0]);
      complements.add(new Gate(gates.size(), pinout, ~Truth6.variable(0), 0, PinWire.NONE, timing));
      gates.add(complements.get(complements.size() - 1));
    }
  }

  /** Two outputs that are each symmetric in two or three inputs. */
  private static boolean isAdder(LibraryCell cell) {
    int inputs = cell.inputs().size();
    if (!cell.hasTruthTable() || cell.outputs().size() != 2 || inputs < 2 || inputs > 3) {
      return false;
    }
    return readsAll(cell, 0)
        && readsAll(cell, 1)
        && Permutation.distinct(cell.truthTable(0), inputs).size() == 1
        && Permutation.distinct(cell.truthTable(1), inputs).size() == 1;
  }

  private static boolean isAndLike(long truth) {
    return Long.bitCount(truth & TWO_INPUT_MINTERMS) % 2 == 1;
  }

  private static boolean readsAll(LibraryCell cell, int output) {
    return Truth6.support(cell.truthTable(output)) == (1 << cell.inputs().size()) - 1;
  }

  private static int[] identityPinout(LibraryCell cell) {
    int[] inputOfPin = new int[cell.inputs().size()];
    Arrays.setAll(inputOfPin, pin -> pin);
    return inputOfPin;
  }
}
