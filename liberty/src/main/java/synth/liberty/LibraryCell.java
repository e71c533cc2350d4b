package synth.liberty;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** An immutable cell of a library. Cells are compared by identity. */
public final class LibraryCell {
  /** The most inputs for which a function fits in one word. */
  public static final int WORD_INPUTS = 6;

  /** What a library says about a cell, besides its function. */
  public enum Mark {
    DONT_USE,
    SCAN,
    RETENTION,
    CLOCK_GATE,
    PAD,
    /** A buffer that is built to be slow. */
    DELAY,
    /**
     * A macro, level shifter, isolation cell or power switch, or a cell whose function holds only
     * under some condition.
     */
    SPECIAL,
    /** Its behaviour is not known, so it is only ever instantiated by hand. */
    BLACK_BOX
  }

  private final String name;
  private final double area;
  private final double leakage;
  private final List<CellPort> ports;
  private final List<PowerPin> powerPins;
  private final List<Pin> inputs;
  private final List<Pin> outputs;
  private final List<Storage> storage;
  private final List<TimingArc> arcs;
  private final Optional<UnresolvedArc> unresolvedArc;
  private final Set<Mark> marks;
  private final List<String> inputNames;
  private final boolean threeState;
  private final boolean combinational;
  private final long[] truthTables;

  /** The pins are the ports' bits, in order and from each right bound. */
  public LibraryCell(
      String name,
      double area,
      double leakage,
      List<CellPort> ports,
      List<PowerPin> powerPins,
      List<Pin> pins,
      List<Storage> storage,
      List<TimingArc> arcs,
      Optional<UnresolvedArc> unresolvedArc,
      Set<Mark> marks) {
    this.name = name;
    this.area = area;
    this.leakage = leakage;
    this.ports = List.copyOf(ports);
    this.powerPins = List.copyOf(powerPins);
    // Each run builds hundreds of cells in cold code, where streams are slow.
    List<Pin> reading = new ArrayList<>();
    List<Pin> driving = new ArrayList<>();
    List<String> names = new ArrayList<>();
    boolean floats = false;
    for (Pin pin : pins) {
      if (pin.isOutput()) {
        driving.add(pin);
        floats |= !pin.threeState().isFalse();
      } else {
        reading.add(pin);
        names.add(pin.name());
      }
    }
    inputs = List.copyOf(reading);
    outputs = List.copyOf(driving);
    inputNames = List.copyOf(names);
    threeState = floats;
    this.storage = List.copyOf(storage);
    this.arcs = List.copyOf(arcs);
    this.unresolvedArc = unresolvedArc;
    this.marks = Set.copyOf(marks);
    combinational = !isBlackBox() && storage.isEmpty() && !isThreeState() && !outputs.isEmpty();
    truthTables = new long[combinational && inputs.size() <= WORD_INPUTS ? outputs.size() : 0];
    for (int output = 0; output < truthTables.length; output++) {
      truthTables[output] = function(output).truthTable(inputNames())[0];
    }
  }

  public String name() {
    return name;
  }

  public double area() {
    return area;
  }

  /** In mW, whatever its state. {@link Library#power} has the rest of its power. */
  public double leakage() {
    return leakage;
  }

  /** The interface in the library's order, without power pins. */
  public List<CellPort> ports() {
    return ports;
  }

  public List<PowerPin> powerPins() {
    return powerPins;
  }

  public List<Pin> inputs() {
    return inputs;
  }

  public List<Pin> outputs() {
    return outputs;
  }

  public List<String> inputNames() {
    return inputNames;
  }

  public Optional<Pin> input(String pinName) {
    return named(inputs, pinName);
  }

  public Optional<Pin> output(String pinName) {
    return named(outputs, pinName);
  }

  private static Optional<Pin> named(List<Pin> pins, String pinName) {
    for (Pin pin : pins) {
      if (pin.name().equals(pinName)) {
        return Optional.of(pin);
      }
    }
    return Optional.empty();
  }

  /** The stored bits: none for a gate, several for a multi-bit cell. */
  public List<Storage> storage() {
    return storage;
  }

  public List<TimingArc> arcs() {
    return arcs;
  }

  /** The first of the library's arcs that {@link #arcs} lacks, if it lacks any. */
  public Optional<UnresolvedArc> unresolvedArc() {
    return unresolvedArc;
  }

  public boolean has(Mark mark) {
    return marks.contains(mark);
  }

  public LibraryCell with(Mark mark) {
    Set<Mark> more = EnumSet.of(mark);
    more.addAll(marks);
    List<Pin> pins = Stream.concat(inputs.stream(), outputs.stream()).toList();
    return new LibraryCell(
        name, area, leakage, ports, powerPins, pins, storage, arcs, unresolvedArc, more);
  }

  /** This cell with other numbers on its pins and arcs. */
  public LibraryCell withTiming(List<Pin> pins, List<TimingArc> otherArcs) {
    return new LibraryCell(
        name, area, leakage, ports, powerPins, pins, storage, otherArcs, unresolvedArc, marks);
  }

  /** Whether the cell is there for more than its logic function, or that is not known. */
  public boolean isSpecial() {
    return has(Mark.PAD)
        || has(Mark.DELAY)
        || has(Mark.SPECIAL)
        || has(Mark.RETENTION)
        || isBlackBox();
  }

  /**
   * Whether a pin may be bonded, or is an inout. Nothing may stand between such a pin and its wire.
   * If a pad does not say which pin is outside, any may be.
   */
  public boolean isOutsidePin(Pin pin) {
    return pin.role() == Pin.Role.PAD
        || (input(pin.name()).isPresent() && output(pin.name()).isPresent())
        || (has(Mark.PAD)
            && Stream.concat(inputs.stream(), outputs.stream())
                .noneMatch(other -> other.role() == Pin.Role.PAD));
  }

  public boolean isBlackBox() {
    return has(Mark.BLACK_BOX);
  }

  /** Whether it has outputs, and each is always driven by a function of the inputs alone. */
  public boolean isCombinational() {
    return combinational;
  }

  public boolean isSequential() {
    return !storage.isEmpty();
  }

  public boolean isThreeState() {
    return threeState;
  }

  public boolean isBuffer() {
    return inputs.size() == 1 && truthTables.length == 1 && (truthTables[0] & 3) == 2;
  }

  public boolean isInverter() {
    return inputs.size() == 1 && truthTables.length == 1 && (truthTables[0] & 3) == 1;
  }

  /** What an output drives. Every output has a function unless the cell is a black box. */
  public BooleanExpression function(int output) {
    return Objects.requireNonNull(outputs.get(output).function(), name);
  }

  /** Whether the cell is combinational with at most {@link #WORD_INPUTS} inputs. */
  public boolean hasTruthTable() {
    return truthTables.length > 0;
  }

  /**
   * An output's function of {@link #inputs}, repeated to fill the word. See {@link #hasTruthTable}.
   */
  public long truthTable(int output) {
    return truthTables[output];
  }

  /** The mean of the worst rising and worst falling delay from an input to an output, in ns. */
  public double delay(int input, int output, double inputSlew, double load) {
    double rise = 0;
    double fall = 0;
    for (TimingArc arc : arcs) {
      boolean between =
          !arc.from().isOutput()
              && arc.from().index() == input
              && arc.to().isOutput()
              && arc.to().index() == output;
      if (between) {
        rise = arc.rise() == null ? rise : Math.max(rise, arc.rise().at(inputSlew, load));
        fall = arc.fall() == null ? fall : Math.max(fall, arc.fall().at(inputSlew, load));
      }
    }
    return (rise + fall) / 2;
  }

  @Override
  public String toString() {
    return name;
  }
}
