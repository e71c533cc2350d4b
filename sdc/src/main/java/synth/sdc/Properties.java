package synth.sdc;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.base.Spelling;
import synth.ir.Protection;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.sdc.DesignObject.Instance;
import synth.sdc.DesignObject.InstancePin;
import synth.sdc.DesignObject.LibCell;
import synth.sdc.DesignObject.LibPin;
import synth.sdc.DesignObject.NamedClock;
import synth.sdc.DesignObject.NamedNet;
import synth.sdc.DesignObject.PortBit;
import synth.tcl.table.ArgumentException;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.DrivingCell;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/**
 * The attributes of objects, for filters and {@code get_attribute}. A value is a text, a number in
 * the library's units, a Boolean, a direction or a list; or null if the object has none.
 */
public final class Properties {
  /** How one attribute follows from an object. */
  @FunctionalInterface
  interface Getter<T> {
    @Nullable Object of(T object);
  }

  /** A time in ns or a load in pF, and how many of those the library's unit is. */
  private record Amount(double value, double unit) {}

  private final SdcScope scope;
  private final TimingProperties timing;
  private final Relations relations;
  private final Map<Kind, Map<String, Getter<DesignObject>>> tables = new EnumMap<>(Kind.class);

  public Properties(SdcScope scope) {
    this.scope = scope;
    relations = new Relations(scope);
    timing = new TimingProperties(scope);
    for (Kind kind : ObjectFinder.ANY_KIND) {
      add(kind, DesignObject.class, "full_name", DesignObject::name);
      add(kind, DesignObject.class, "name base_name", Properties::lastLevel);
      add(kind, DesignObject.class, "object_class", object -> className(kind));
    }
    addPortsAndPins();
    addCells();
    addNets();
    addTiming();
    addPortConstraints();
    addClocks();
    addLibraryCells();
    addLibraryPins();
  }

  /** What other tools call a kind of object. */
  static String className(Kind kind) {
    return ObjectFinder.spell(kind).replace("library ", "lib_");
  }

  private <T> void add(Kind kind, Class<T> type, String names, Getter<T> getter) {
    for (String name : names.split(" ", -1)) {
      tables
          .computeIfAbsent(kind, unused -> new TreeMap<>())
          .put(name, object -> getter.of(type.cast(object)));
    }
  }

  boolean isBuiltIn(Kind kind, String name) {
    return tables.getOrDefault(kind, Map.of()).containsKey(name);
  }

  /** Fails with advice unless objects of one of some kinds have an attribute. */
  void require(Set<Kind> kinds, String name) {
    if (kinds.isEmpty()
        || kinds.stream().anyMatch(kind -> isBuiltIn(kind, name))
        || scope.queries().userAttributes.containsKey(name)) {
      return;
    }
    Set<String> known = new TreeSet<>();
    kinds.forEach(kind -> known.addAll(tables.getOrDefault(kind, Map.of()).keySet()));
    String suggestion = Spelling.suggestion(name, known);
    throw new ArgumentException(
        "there is no attribute '"
            + name
            + "'"
            + (suggestion.isEmpty() ? "; there are " + String.join(", ", known) : suggestion));
  }

  @Nullable Object valueOf(DesignObject object, String name) {
    Object value = lookUp(object, name);
    return value instanceof Amount amount ? (Object) (amount.value / amount.unit) : value;
  }

  /** A number for a report, in which times are in ns and loads in pF. */
  public Optional<Double> amountOf(DesignObject object, String name) {
    Object value = lookUp(object, name);
    return Optional.ofNullable(value)
        .map(
            known ->
                known instanceof Amount amount ? amount.value : ((Number) known).doubleValue());
  }

  public String textOf(DesignObject object, String name) {
    return Filter.spellings(valueOf(object, name)).stream().findFirst().orElse("");
  }

  private @Nullable Object lookUp(DesignObject object, String name) {
    Getter<DesignObject> getter = tables.getOrDefault(object.kind(), Map.of()).get(name);
    return getter != null
        ? getter.of(object)
        : scope
            .queries()
            .userAttributes
            .getOrDefault(name, Map.of())
            .get(new Target(object.kind(), object.name()));
  }

  private static String lastLevel(DesignObject object) {
    String name = object.name();
    return switch (object.kind()) {
      case CELL, NET -> name.substring(name.lastIndexOf('.') + 1);
      case PIN, LIBRARY_PIN -> name.substring(name.lastIndexOf('/') + 1);
      default -> name;
    };
  }

  private void addPortsAndPins() {
    add(Kind.PORT, PortBit.class, "direction port_direction", PortBit::direction);
    add(Kind.PORT, PortBit.class, "source", port -> source(port.location()));
    add(Kind.PIN, InstancePin.class, "direction pin_direction", InstancePin::direction);
    add(Kind.PIN, InstancePin.class, "lib_pin_name ref_pin_name", InstancePin::pin);
    add(Kind.PIN, InstancePin.class, "is_hierarchical", pin -> pin.owner().isHierarchical());
    add(
        Kind.PIN,
        InstancePin.class,
        "is_clock_pin is_register_clock",
        pin -> isRegisterPin(pin, Register::clockPin));
    add(Kind.PIN, InstancePin.class, "is_data_pin", pin -> isRegisterPin(pin, Register::dataPin));
    add(Kind.PIN, InstancePin.class, "is_async_pin", pin -> scope.objects().isAsynchronous(pin));
    for (Kind kind : List.of(Kind.PORT, Kind.PIN, Kind.NET)) {
      add(kind, DesignObject.class, "clocks", object -> relations.of(object, Kind.CLOCK).toList());
      add(kind, DesignObject.class, "is_clock", object -> !relations.clocksAt(object).isEmpty());
    }
  }

  private boolean isRegisterPin(InstancePin pin, Function<Register, String> job) {
    Register register = scope.objects().registers().get(pin.owner().name());
    return register != null && job.apply(register).equals(pin.pin());
  }

  private static @Nullable String source(Location location) {
    return location.isKnown() ? location.fileAndLine() : null;
  }

  private void addCells() {
    addCell("ref_name", Instance::reference);
    addCell("source", cell -> source(cell.location()));
    addCell("is_sequential", cell -> scope.objects().registers().containsKey(cell.name()));
    addCell("is_latch", cell -> scope.objects().isLatch(cell));
    addCell("is_hierarchical", Instance::isHierarchical);
    addCell(
        "dont_touch",
        cell ->
            cell.isHierarchical()
                ? scope.isKeptUntouched(cell.name()) || scope.isKeptUntouched(cell.reference())
                : has(cell, Protection.DONT_TOUCH));
    addCell(
        "size_only",
        cell ->
            !cell.isHierarchical()
                && has(cell, Protection.SIZE_ONLY)
                && !has(cell, Protection.DONT_TOUCH));
    addCell("is_mapped", cell -> model(cell).isPresent());
    addCell(
        "is_black_box",
        cell ->
            model(cell)
                .map(LibraryCell::isBlackBox)
                .orElse(!cell.isHierarchical() && !cell.reference().isEmpty()));
    addCell(
        "is_combinational", cell -> model(cell).filter(LibraryCell::isCombinational).isPresent());
    addCell("is_buffer", cell -> model(cell).filter(LibraryCell::isBuffer).isPresent());
    addCell("is_inverter", cell -> model(cell).filter(LibraryCell::isInverter).isPresent());
    addCell(
        "is_clock_gate",
        cell -> model(cell).filter(gate -> gate.has(LibraryCell.Mark.CLOCK_GATE)).isPresent());
    addCell("lib_cell liberty_cell", cell -> relations.of(cell, Kind.LIBRARY_CELL).toList());
    addCell("number_of_pins", cell -> scope.objects().pinsOf(cell).size());
    addCell(
        "area",
        cell ->
            cell.isHierarchical()
                ? areaOf(cell.name() + ".*")
                : model(cell).map(LibraryCell::area).orElse(0.0));
    add(Kind.DESIGN, DesignObject.Module.class, "source", module -> source(module.location()));
    add(
        Kind.DESIGN,
        DesignObject.Module.class,
        "area",
        module -> module.name().equals(scope.objects().designName()) ? areaOf("*") : null);
  }

  private void addCell(String names, Getter<Instance> getter) {
    add(Kind.CELL, Instance.class, names, getter);
  }

  private boolean has(Instance cell, Set<Protection> protections) {
    return scope
        .withMarks(cell.target(), scope.objects().originOf(cell))
        .protections()
        .containsAll(protections);
  }

  private Optional<LibraryCell> model(Instance cell) {
    return scope.objects().libraryCellOf(cell);
  }

  private Double areaOf(String cells) {
    return scope.objects().table(Kind.CELL).match(cells).stream()
        .flatMap(cell -> model((Instance) cell).stream())
        .mapToDouble(LibraryCell::area)
        .sum();
  }

  private void addNets() {
    add(Kind.NET, NamedNet.class, "is_constant", NamedNet::isConstant);
    add(
        Kind.NET,
        NamedNet.class,
        "fanout number_of_leaf_loads",
        net -> {
          Connectivity nets = scope.objects().connectivity();
          return nets.terminalsOn(nets.wireOf(net)).stream().filter(Connectivity::reads).count();
        });
  }

  private void addTiming() {
    for (Kind kind : List.of(Kind.PORT, Kind.PIN, Kind.NET)) {
      add(
          kind,
          DesignObject.class,
          "slack slack_max max_slack",
          object -> time(timing.slack(object, MinMax.MAX)));
      add(
          kind,
          DesignObject.class,
          "slack_min min_slack",
          object -> time(timing.slack(object, MinMax.MIN)));
      add(kind, DesignObject.class, "actual_transition", object -> time(timing.slew(object)));
    }
    add(Kind.NET, NamedNet.class, "total_capacitance", net -> load(timing.load(net)));
    add(
        Kind.NET,
        NamedNet.class,
        "dont_touch",
        net -> timing.on(net, Mark.class).anyMatch(mark -> mark.kind() == Mark.Kind.DONT_TOUCH));
  }

  private void addPortConstraints() {
    add(
        Kind.PORT,
        PortBit.class,
        "external_delay_max",
        port -> time(timing.portDelay(port, MinMax.MAX)));
    add(
        Kind.PORT,
        PortBit.class,
        "external_delay_min",
        port -> time(timing.portDelay(port, MinMax.MIN)));
    add(
        Kind.PORT,
        PortBit.class,
        "external_delay_clock",
        port ->
            timing
                .on(port, PortDelay.class)
                .map(PortDelay::clock)
                .reduce((earlier, later) -> later)
                .orElse(null));
    add(
        Kind.PORT,
        PortBit.class,
        "driving_cell",
        port ->
            timing
                .on(port, DrivingCell.class)
                .map(DrivingCell::cell)
                .reduce((earlier, later) -> later)
                .orElse(null));
    add(
        Kind.PORT,
        PortBit.class,
        "load",
        port ->
            load(
                timing
                    .on(port, Attribute.class)
                    .filter(
                        given ->
                            given.kind() == Attribute.Kind.PIN_LOAD
                                && given.minMax().includes(MinMax.MAX))
                    .mapToDouble(Attribute::value)
                    .reduce((earlier, later) -> later)));
  }

  private @Nullable Amount time(OptionalDouble ns) {
    return ns.isPresent() ? new Amount(ns.getAsDouble(), units().timeUnit()) : null;
  }

  private @Nullable Amount load(OptionalDouble pf) {
    return pf.isPresent() ? new Amount(pf.getAsDouble(), units().capacitanceUnit()) : null;
  }

  private void addClocks() {
    addClock("period", clock -> clock.period() / units().timeUnit());
    addClock(
        "waveform",
        clock -> clock.waveform().stream().map(time -> time / units().timeUnit()).toList());
    addClock("is_virtual", clock -> clock.sources().isEmpty());
    addClock("is_generated", clock -> clock.derivation() != null);
    add(Kind.CLOCK, NamedClock.class, "sources", clock -> relations.sourcesOf(clock).toList());
  }

  private void addClock(String names, Getter<Clock> getter) {
    add(
        Kind.CLOCK,
        NamedClock.class,
        names,
        clock -> getter.of(scope.constraints().clock(clock.name()).orElseThrow()));
  }

  private void addLibraryCells() {
    addLibraryCell("area", LibraryCell::area);
    addLibraryCell("is_sequential", LibraryCell::isSequential);
    addLibraryCell("is_combinational", LibraryCell::isCombinational);
    addLibraryCell("is_buffer", LibraryCell::isBuffer);
    addLibraryCell("is_inverter", LibraryCell::isInverter);
    addLibraryCell("is_three_state", LibraryCell::isThreeState);
    addLibraryCell("is_black_box", LibraryCell::isBlackBox);
    addLibraryCell("is_pad_cell", cell -> cell.has(LibraryCell.Mark.PAD));
    addLibraryCell("dont_use", cell -> scope.library().isBanned(cell));
    addLibraryCell("number_of_pins", cell -> new LibCell(cell).pins().size());
  }

  private void addLibraryCell(String names, Getter<LibraryCell> getter) {
    add(Kind.LIBRARY_CELL, LibCell.class, names, cell -> getter.of(cell.cell()));
  }

  private void addLibraryPins() {
    add(Kind.LIBRARY_PIN, LibPin.class, "direction pin_direction", LibPin::direction);
    addLibraryPin(
        "capacitance pin_capacitance", pin -> pin.capacitance() / units().capacitanceUnit());
    addLibraryPin("fanout_load", Pin::fanoutLoad);
    addLibraryPin(
        "is_clock_pin", pin -> pin.role() == Pin.Role.CLOCK || pin.role() == Pin.Role.GATE_CLOCK);
    addLibraryPin("function", pin -> pin.function() == null ? null : pin.function().toString());
    addLimit("max_capacitance", limits -> limits.capacitance() / units().capacitanceUnit());
    addLimit("max_transition", limits -> limits.transition() / units().timeUnit());
    addLimit("max_fanout", Pin.Limits::fanout);
  }

  private void addLibraryPin(String names, Getter<Pin> getter) {
    add(Kind.LIBRARY_PIN, LibPin.class, names, pin -> getter.of(pin.pin()));
  }

  private void addLimit(String name, ToDoubleFunction<Pin.Limits> limit) {
    addLibraryPin(
        name,
        pin ->
            Optional.of(limit.applyAsDouble(pin.limits())).filter(Double::isFinite).orElse(null));
  }

  private Library.Header units() {
    return scope.library().header();
  }
}
