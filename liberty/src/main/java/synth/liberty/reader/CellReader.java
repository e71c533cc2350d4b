package synth.liberty.reader;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.ir.Port.Direction;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.CellPort;
import synth.liberty.LibraryCell;
import synth.liberty.LibraryCell.Mark;
import synth.liberty.Pin;
import synth.liberty.Pin.Role;
import synth.liberty.PowerPin;
import synth.liberty.Storage;
import synth.liberty.TimingArc;
import synth.liberty.UnresolvedArc;
import synth.liberty.reader.PinDeclarations.Bit;

/** Reads one {@code cell} group. A cell that cannot be modelled becomes a black box. */
final class CellReader {
  private static final List<String> SPECIAL_FLAGS =
      List.of(
          "is_macro_cell",
          "is_level_shifter",
          "is_isolation_cell",
          "is_clock_isolation_cell",
          "is_pll_cell",
          "use_for_size_only",
          "always_on");
  private static final List<String> SPECIAL_ATTRIBUTES =
      List.of("switch_cell_type", "contention_condition");
  private static final List<String> SPECIAL_PIN_ATTRIBUTES =
      List.of("x_function", "complementary_pin", "pulse_clock");
  private static final List<String> PAD_FLAGS = List.of("pad_cell", "is_pad", "auxiliary_pad_cell");

  /** The truth tables of a choice by the third variable, in either order and polarity. */
  private static final Set<Integer> MULTIPLEXERS = Set.of(0xCA, 0xAC, 0x35, 0x53);

  private static final Pattern SCAN_ENABLE =
      Pattern.compile("(?i)(SE|SCE|SM|TE|TM)_?[NB]?|(SCAN|TEST).*");

  private static final int NO_INDEX = -1;

  private final Group cell;
  private final LibraryScope scope;
  private final PinDeclarations declarations;
  private final LogicReader logic;
  private final List<Pin> pins = new ArrayList<>();
  private final Map<String, Pin> inputs = new HashMap<>();
  private final Map<String, Pin> outputs = new HashMap<>();
  private final Set<Mark> marks = EnumSet.noneOf(Mark.class);

  private CellReader(Group cell, LibraryScope scope) {
    this.cell = cell;
    this.scope = scope;
    declarations = new PinDeclarations(cell, scope.library);
    logic = new LogicReader(declarations);
  }

  static LibraryCell read(Group cell, LibraryScope scope, Diagnostics diagnostics) {
    try {
      return new CellReader(cell, scope).read();
    } catch (InputException fault) {
      diagnostics.warning(
          fault.diagnostic().location(),
          "liberty-black-box",
          "cell '" + cell.name() + "' is a black box: " + fault.diagnostic().text());
      return portsAlone(
          cell, scope, new UnresolvedArc(fault.diagnostic().location(), fault.diagnostic().text()));
    }
  }

  private static LibraryCell portsAlone(Group cell, LibraryScope scope, UnresolvedArc timing) {
    List<CellPort> ports;
    try {
      ports = new PinDeclarations(cell, scope.library).ports;
    } catch (InputException alreadyReported) {
      ports = List.of();
    }
    List<Pin> pins = new ArrayList<>();
    for (boolean isOutput : new boolean[] {false, true}) {
      int index = 0;
      for (CellPort port : ports) {
        for (int bit = 0; hasSide(port, isOutput) && bit < port.width(); bit++) {
          pins.add(plainPin(port.pinName(bit), isOutput, index++, /* capacitance= */ 0));
        }
      }
    }
    return new LibraryCell(
        cell.name(),
        /* area= */ 0,
        /* leakage= */ 0,
        ports,
        powerPins(cell),
        pins,
        List.of(),
        List.of(),
        Optional.of(timing),
        Set.of(Mark.BLACK_BOX));
  }

  private static List<PowerPin> powerPins(Group cell) {
    return cell.all("pg_pin").stream()
        .map(pin -> new PowerPin(pin.name(), PowerPin.Supply.of(pin.text("pg_type"))))
        .toList();
  }

  private static boolean hasSide(CellPort port, boolean isOutput) {
    return port.direction() != (isOutput ? Direction.INPUT : Direction.OUTPUT);
  }

  private LibraryCell read() {
    List<Storage> storage = logic.readStorage(cell);
    for (CellPort port : declarations.ports) {
      for (int bit = 0; bit < port.width(); bit++) {
        if (hasSide(port, false)) {
          addPin(bit(port.pinName(bit)), false);
        }
        if (hasSide(port, true)) {
          addPin(bit(port.pinName(bit)), true);
        }
      }
      mark(Mark.SPECIAL, port.direction() == Direction.INOUT || port.range() != null);
    }
    CellArcs timing = new CellArcs(cell, scope, declarations, storage, pins);
    List<TimingArc> arcs = timing.read(internalPins());
    mark(Mark.DONT_USE, cell.isTrue("dont_use"));
    mark(
        Mark.SCAN,
        cell.first("test_cell") != null
            || storage.stream().anyMatch(CellReader::hasScanMultiplexer));
    mark(Mark.RETENTION, cell.has("retention_cell") || cell.has("power_gating_cell"));
    mark(Mark.CLOCK_GATE, cell.has("clock_gating_integrated_cell"));
    mark(
        Mark.SPECIAL,
        SPECIAL_ATTRIBUTES.stream().anyMatch(cell::has)
            || SPECIAL_FLAGS.stream().anyMatch(cell::isTrue)
            || relatesInputs());
    mark(Mark.PAD, cell.has("pad_type") || PAD_FLAGS.stream().anyMatch(cell::isTrue));
    mark(Mark.BLACK_BOX, !logic.understood());
    return new LibraryCell(
        cell.name(),
        cell.number("area", 0),
        PowerReader.leakage(cell, scope),
        declarations.ports,
        powerPins(cell),
        pins,
        logic.understood() ? storage : List.of(),
        arcs,
        timing.unresolved(),
        marks);
  }

  /**
   * They are no part of the cell's model, and stand only at the ends of arcs while those are read.
   */
  private List<Pin> internalPins() {
    return declarations.bits.values().stream()
        .filter(bit -> bit.direction() == null)
        .map(
            bit ->
                plainPin(
                    bit.name(),
                    /* isOutput= */ true,
                    NO_INDEX,
                    capacitance(bit.group(), "rise", bit.group().number("capacitance", 0))))
        .toList();
  }

  private static Pin plainPin(String name, boolean isOutput, int index, double capacitance) {
    return new Pin(
        name,
        isOutput,
        index,
        Role.PLAIN,
        null,
        Constant.FALSE,
        capacitance,
        capacitance,
        /* fanoutLoad= */ 1,
        Pin.Limits.NONE);
  }

  /**
   * Whether a flip-flop chooses between two data pins by a pin with a scan enable's usual name.
   * Some libraries mark their scan cells in no other way.
   */
  private static boolean hasScanMultiplexer(Storage bit) {
    List<String> pins = List.copyOf(bit.data().variables());
    if (bit.kind() != Storage.Kind.FLIP_FLOP
        || pins.size() != 3
        || pins.contains(bit.state())
        || pins.contains(bit.invertedState())) {
      return false;
    }
    for (int select = 0; select < 3; select++) {
      List<String> order =
          List.of(pins.get((select + 1) % 3), pins.get((select + 2) % 3), pins.get(select));
      if (SCAN_ENABLE.matcher(pins.get(select)).matches()
          && MULTIPLEXERS.contains((int) bit.data().truthTable(order)[0] & 0xFF)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the cell works only while some inputs are equal, or opposite. */
  private boolean relatesInputs() {
    return Stream.of("pin_equal", "pin_opposite")
        .flatMap(relation -> cell.all(relation).stream())
        .flatMap(relation -> relation.arguments.stream())
        .flatMap(names -> StateTableReader.words(names).stream())
        .anyMatch(inputs::containsKey);
  }

  private void mark(Mark mark, boolean applies) {
    if (applies) {
      marks.add(mark);
    }
  }

  private Bit bit(String name) {
    return Objects.requireNonNull(declarations.bits.get(name));
  }

  private void addPin(Bit bit, boolean isOutput) {
    Group group = bit.group();
    Map<String, Pin> side = isOutput ? outputs : inputs;
    Role role = role(group);
    mark(Mark.SCAN, role == Role.SCAN_DATA || role == Role.SCAN_ENABLE);
    mark(Mark.PAD, role == Role.PAD);
    mark(Mark.SPECIAL, SPECIAL_PIN_ATTRIBUTES.stream().anyMatch(group::has));
    // A tie has one transistor on its output, and some libraries say so.
    boolean isTie =
        group.text("driver_type").startsWith("open_") && group.text("function").matches("[01]");
    mark(Mark.SPECIAL, !group.text("driver_type").isEmpty() && !isTie);
    double plain =
        group.number(
            "capacitance",
            scope.library.number("default_" + group.text("direction") + "_pin_cap", 0));
    boolean countedAsInput = isOutput && inputs.containsKey(bit.name());
    Pin pin =
        new Pin(
            bit.name(),
            isOutput,
            side.size(),
            role,
            isOutput ? logic.function(bit) : null,
            isOutput ? logic.expression(group, "three_state", bit.member()) : Constant.FALSE,
            countedAsInput ? 0 : capacitance(group, "rise", plain),
            countedAsInput ? 0 : capacitance(group, "fall", plain),
            group.number("fanout_load", scope.defaultFanoutLoad),
            new Pin.Limits(
                limit(group, "max_capacitance") * scope.capacitanceUnit,
                limit(group, "max_transition") * scope.timeUnit,
                limit(group, "max_fanout")));
    if (side.put(bit.name(), pin) != null) {
      throw group.fault("pin '" + bit.name() + "' is declared twice");
    }
    pins.add(pin);
  }

  private double capacitance(Group pin, String edge, double plain) {
    Group range = pin.first(edge + "_capacitance_range");
    double value =
        range == null ? pin.number(edge + "_capacitance", plain) : range.numberArgument(1);
    return value * scope.capacitanceUnit * scope.scaling.of(cell).factor("pin_cap");
  }

  private double limit(Group pin, String name) {
    double value = pin.number(name, scope.library.number("default_" + name, 0));
    return value > 0 ? value : Double.POSITIVE_INFINITY;
  }

  private static Role role(Group pin) {
    if (pin.isTrue("is_pad")) {
      return Role.PAD;
    } else if (pin.isTrue("clock_gate_clock_pin")) {
      return Role.GATE_CLOCK;
    } else if (pin.isTrue("clock_gate_enable_pin")) {
      return Role.GATE_ENABLE;
    } else if (pin.isTrue("clock_gate_test_pin")) {
      return Role.GATE_TEST;
    } else if (pin.isTrue("clock_gate_out_pin")) {
      return Role.GATE_OUTPUT;
    }
    return switch (pin.text("nextstate_type")) {
      case "scan_in" -> Role.SCAN_DATA;
      case "scan_enable" -> Role.SCAN_ENABLE;
      default -> pin.isTrue("clock") ? Role.CLOCK : Role.PLAIN;
    };
  }
}
