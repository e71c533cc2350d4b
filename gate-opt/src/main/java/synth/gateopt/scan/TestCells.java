package synth.gateopt.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.liberty.BooleanExpression;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.liberty.TimingArc;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.StorageCell;

/** The scan flip-flop for each plain one, and the clock gate with a test pin for each without. */
public final class TestCells {
  /** A cell whose delay for each unit of load is within this factor drives about as well. */
  private static final double SIMILAR_DRIVE = 1.4;

  private final GateLibrary gates;
  private final Library library;
  private final List<ScanFlipFlop> scanCells;
  private final Map<LibraryCell, Optional<Substitute>> known = new HashMap<>();
  private final Map<LibraryCell, Optional<ScanFlipFlop>> descriptions = new HashMap<>();

  public TestCells(GateLibrary gates) {
    this.gates = gates;
    library = gates.cells();
    scanCells = allowed().flatMap(cell -> describe(cell).stream()).toList();
  }

  private Stream<LibraryCell> allowed() {
    return library.cells().stream().filter(library::isAllowed);
  }

  /** The scan pins of a cell, if it is a scan flip-flop. */
  public Optional<ScanFlipFlop> describe(LibraryCell cell) {
    return descriptions.computeIfAbsent(cell, ScanFlipFlop::of);
  }

  /** The scan flip-flop that takes a plain one's place, with its scan pins tied off. */
  public Optional<Substitute> scanFlipFlop(LibraryCell plain) {
    return best(
        plain,
        scanCells.stream(),
        scan ->
            Substitute.find(
                plain,
                scan.cell(),
                Map.of(
                    scan.enable().index(),
                    scan.enable().inverted() ? Substitute.HIGH : Substitute.LOW,
                    scan.scanIn().index(),
                    Substitute.LOW)));
  }

  /** The clock gate that takes a plain one's place, with its test pin tied off. */
  public Optional<Substitute> clockGate(LibraryCell plain) {
    return best(
        plain,
        allowed().filter(cell -> testPin(cell).isPresent()),
        cell ->
            Stream.of(Substitute.LOW, Substitute.HIGH)
                .map(tie -> Map.of(testPin(cell).orElseThrow().index(), tie))
                .flatMap(ties -> Substitute.find(plain, cell, ties).stream())
                .findFirst());
  }

  public static Optional<Pin> testPin(LibraryCell gate) {
    return gate.inputs().stream().filter(pin -> pin.role() == Pin.Role.GATE_TEST).findFirst();
  }

  /** Of the substitutes with fewest pins, the smallest that drives as well, or the strongest. */
  private <T> Optional<Substitute> best(
      LibraryCell plain, Stream<T> candidates, Function<T, Optional<Substitute>> match) {
    return known.computeIfAbsent(
        plain,
        first -> {
          double enough = SIMILAR_DRIVE * gates.fit().ofOutput(plain, 0).meanSlope();
          ToDoubleFunction<Substitute> slope =
              each -> gates.fit().ofOutput(each.cell(), each.outputs().get(0)).meanSlope();
          return candidates
              .flatMap(candidate -> match.apply(candidate).stream())
              .min(
                  Comparator.comparingInt((Substitute each) -> each.inputs().size())
                      .thenComparingDouble(each -> Math.max(enough, slope.applyAsDouble(each)))
                      .thenComparingDouble(each -> each.cell().area()));
        });
  }

  /** The library with those flip-flops banned that could not be put on a chain. */
  public Library scannable() {
    Set<LibraryCell> barred =
        library.cells().stream().filter(this::isBarred).collect(Collectors.toSet());
    return library.withDontUse(barred::contains, /* dontUse= */ true);
  }

  /** The same, in which each flip-flop has the timing of its scan flip-flop. */
  public Library asScanned() {
    Library plain = scannable();
    List<LibraryCell> cells = new ArrayList<>();
    for (LibraryCell cell : library.cells()) {
      boolean isChosen = plain.isUsable(cell) && ScanFlipFlop.isFlipFlop(cell);
      cells.add(isChosen ? scanFlipFlop(cell).map(scan -> timedAs(cell, scan)).orElse(cell) : cell);
    }
    return new Library(library.header(), cells, library.power())
        .withDontUse(cell -> true, /* dontUse= */ false)
        .withDontUse(
            cell -> plain.isBanned(plain.cell(cell.name()).orElseThrow()), /* dontUse= */ true);
  }

  private boolean isBarred(LibraryCell cell) {
    boolean hasFlipFlop =
        cell.storage().stream().anyMatch(bit -> bit.kind() == Storage.Kind.FLIP_FLOP);
    return hasFlipFlop
        && library.isUsable(cell)
        && !takesMultiplexer(cell)
        && scanFlipFlop(cell).isEmpty();
  }

  /** Whether a flip-flop loads one pin, before which a multiplexer can stand. */
  static boolean takesMultiplexer(LibraryCell cell) {
    return StorageCell.of(cell).filter(storage -> storage.data() != null).isPresent();
  }

  private static LibraryCell timedAs(LibraryCell plain, Substitute scan) {
    Map<Pin, Pin> pins = new HashMap<>();
    List<Pin> ordered = new ArrayList<>();
    for (Pin pin : Stream.concat(plain.inputs().stream(), plain.outputs().stream()).toList()) {
      Pin other =
          pin.isOutput()
              ? scan.cell().outputs().get(scan.outputs().get(pin.index()))
              : scan.cell().inputs().get(scan.inputs().indexOf(pin.index()));
      ordered.add(pin.withLimits(other.limits()));
      pins.put(other, ordered.get(ordered.size() - 1));
    }
    List<TimingArc> arcs = new ArrayList<>();
    for (TimingArc arc : scan.cell().arcs()) {
      Pin from = pins.get(arc.from());
      Pin to = pins.get(arc.to());
      BooleanExpression when = arc.when().substitute(name -> variable(name, plain, scan));
      if (from != null && to != null && when.truthTable(List.copyOf(when.variables()))[0] != 0) {
        arcs.add(
            new TimingArc(
                from,
                to,
                arc.kind(),
                arc.sense(),
                when,
                arc.rise(),
                arc.fall(),
                arc.riseSlew(),
                arc.fallSlew()));
      }
    }
    return plain.withTiming(ordered, arcs);
  }

  /** What a name in the scan flip-flop's conditions is to the plain one. */
  private static BooleanExpression variable(String name, LibraryCell plain, Substitute scan) {
    return scan.cell()
        .input(name)
        .map(pin -> scan.inputs().get(pin.index()))
        .<BooleanExpression>map(
            source ->
                source < 0
                    ? new BooleanExpression.Constant(source == Substitute.HIGH)
                    : new BooleanExpression.Variable(plain.inputs().get(source).name()))
        .orElse(new BooleanExpression.Variable(name));
  }
}
