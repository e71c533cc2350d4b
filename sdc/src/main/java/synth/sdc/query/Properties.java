package synth.sdc.query;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.base.Spelling;
import synth.ir.Protection;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.objects.DesignObject.InstancePin;
import synth.sdc.objects.DesignObject.NamedClock;
import synth.sdc.objects.DesignObject.NamedNet;
import synth.sdc.objects.DesignObject.PortBit;
import synth.sdc.objects.NetGraph;
import synth.sdc.objects.Register;
import synth.tcl.table.ArgumentException;
import synth.timing.constraints.Clock;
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
  record Amount(double value, double unit) {}

  private final SdcScope scope;
  private final Relations relations;
  private final Map<Kind, Map<String, Getter<DesignObject>>> tables = new EnumMap<>(Kind.class);

  public Properties(SdcScope scope) {
    this.scope = scope;
    relations = new Relations(scope);
    for (Kind kind : ObjectFinder.ANY_KIND) {
      add(kind, DesignObject.class, "full_name", DesignObject::name);
      add(kind, DesignObject.class, "name base_name", Properties::lastLevel);
      add(kind, DesignObject.class, "object_class", object -> className(kind));
    }
    addPortsAndPins();
    addCells();
    addNets();
    addClocks();
    new TimingProperties(scope).install(this);
    new LibraryProperties(scope, this).install();
  }

  /** What other tools call a kind of object. */
  static String className(Kind kind) {
    return ObjectFinder.spell(kind).replace("library ", "lib_");
  }

  <T> void add(Kind kind, Class<T> type, String names, Getter<T> getter) {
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
          NetGraph nets = scope.objects().connectivity();
          return nets.terminalsOn(nets.wireOf(net)).stream().filter(NetGraph::reads).count();
        });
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

  private Library.Header units() {
    return scope.library().header();
  }
}
