package synth.sdc.objects;

import static synth.ir.Port.Direction.INPUT;
import static synth.ir.Port.Direction.OUTPUT;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.liberty.CellPort;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.objects.DesignObject.InstancePin;
import synth.sdc.objects.DesignObject.NamedNet;
import synth.sdc.objects.DesignObject.PortBit;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The ports, cells, pins and nets of a design by name. Each kind is listed on its first use. */
public final class DesignObjects {
  /** An output of a cell, by the cell's name and the output's number. */
  public record CellOutput(String cell, int output) {}

  private final Design hierarchy;
  private final Supplier<Map<CellOutput, String>> wireNames;
  private final Supplier<Netlist> flat;
  private final Library library;
  private final Map<Kind, ObjectTable> tables = new EnumMap<>(Kind.class);
  private final Map<String, Netlist> moduleOfInstance = new HashMap<>();
  private @Nullable Map<String, Register> registers;
  private @Nullable NetGraph connectivity;
  private @Nullable ClockTracer clockTracer;
  private @Nullable NetlistNames written;

  /**
   * The objects of the {@code flat} netlist, and the instances of modules that the source has.
   *
   * @param wireNames gives the names of the written netlist's wires, once there is one
   */
  public DesignObjects(
      Design hierarchy,
      Supplier<Netlist> flat,
      Supplier<Map<CellOutput, String>> wireNames,
      Library library) {
    this.wireNames = wireNames;
    this.hierarchy = hierarchy;
    this.flat = flat;
    this.library = library;
  }

  /** The register that a name of the form {@code INSTANCE/PIN} is a pin of, if any. */
  public @Nullable Register registerOfPin(String pin) {
    return registers().get(pin.substring(0, Math.max(0, pin.lastIndexOf('/'))));
  }

  public Optional<Instance> moduleInstance(String name) {
    return table(Kind.CELL).find(name).map(Instance.class::cast).filter(Instance::isHierarchical);
  }

  public boolean isModulePin(Target target) {
    return target.kind() == Kind.PIN && moduleInstance(target.owner()).isPresent();
  }

  /**
   * The register, macro or other cell with a clock of which a pin is an output, if there is one.
   */
  public Optional<Target> launcherOf(Target pin) {
    return pin.kind() != Kind.PIN
        ? Optional.empty()
        : table(Kind.PIN)
            .find(pin.name())
            .map(InstancePin.class::cast)
            .filter(found -> found.direction() == OUTPUT && hasClock(found.owner()))
            .map(found -> found.owner().target());
  }

  private boolean hasClock(Instance cell) {
    return registers().containsKey(cell.name())
        || libraryCellOf(cell).stream()
            .flatMap(model -> model.inputs().stream())
            .anyMatch(pin -> pin.role() == Pin.Role.CLOCK);
  }

  public Library library() {
    return library;
  }

  public String designName() {
    return hierarchy.top().name();
  }

  /** The bits of the top's ports, each vector from its left, but for those of one direction. */
  public List<Target> portsExcept(Port.Direction excluded) {
    return new ArrayList<>(
        ports().filter(port -> port.direction() != excluded).map(PortBit::target).toList());
  }

  public Map<String, Register> registers() {
    if (registers == null) {
      Map<String, Register> found = new LinkedHashMap<>();
      Netlist netlist = flat.get();
      for (int id = 0; id < netlist.cellCount(); id++) {
        Register.of(netlist, id, library)
            .ifPresent(register -> found.put(register.name(), register));
      }
      registers = found;
    }
    return registers;
  }

  public NetGraph connectivity() {
    if (connectivity == null) {
      connectivity = new NetGraph(this, flat.get(), library);
    }
    return connectivity;
  }

  /** One tracer serves until the clocks change, since queries come object by object. */
  public ClockTracer clockTracer(Constraints constraints) {
    List<Clock> clocks = constraints.clocks();
    if (clockTracer == null || !clockTracer.clocks.equals(clocks)) {
      clockTracer = new ClockTracer(this, clocks);
    }
    return clockTracer;
  }

  /** The names in the netlist of the mapped design whose objects these are. */
  public NetlistNames namesIn(Design mapped, Constraints constraints) {
    if (written == null) {
      written = new NetlistNames(mapped, /* mapped= */ true, library, constraints);
    }
    return written;
  }

  /** The objects of one kind. */
  public List<DesignObject> all(Kind kind) {
    return table(kind).all();
  }

  public ObjectTable table(Kind kind) {
    ObjectTable table = tables.get(kind);
    if (table == null) {
      table = new ObjectTable(list(kind).toList());
      tables.put(kind, table);
    }
    return table;
  }

  private Stream<? extends DesignObject> list(Kind kind) {
    return switch (kind) {
      case PORT -> ports();
      case NET -> nets().stream();
      case CELL -> cells().stream();
      case PIN -> all(Kind.CELL).stream().flatMap(cell -> pinsOf((Instance) cell).stream());
      case DESIGN ->
          Stream.concat(Stream.of(hierarchy.top()), hierarchy.netlists().stream())
              .filter(Netlist::hasBody)
              .map(this::module);
      case CLOCK, LIBRARY_CELL, LIBRARY_PIN ->
          throw new IllegalArgumentException(kind + " is no object of a design");
    };
  }

  @SuppressWarnings("ReferenceEquality")
  private DesignObject.Module module(Netlist module) {
    return new DesignObject.Module(
        module == hierarchy.top() ? module.name() : module.header().sourceName(),
        module.header().location());
  }

  private Stream<PortBit> ports() {
    List<PortBit> bits = new ArrayList<>();
    for (Port port : hierarchy.top().ports()) {
      for (int bit = port.width() - 1; bit >= 0; bit--) {
        bits.add(new PortBit(port.bitName(bit), port.direction(), port.location()));
      }
    }
    return bits.stream();
  }

  private List<NamedNet> nets() {
    List<NamedNet> nets = new ArrayList<>();
    Netlist netlist = flat.get();
    for (Port port : netlist.ports()) {
      Value value = port.direction() == INPUT ? port.incoming() : port.outgoing();
      for (int bit = port.width() - 1; bit >= 0; bit--) {
        nets.add(net(port.bitName(bit), value.get(bit)));
      }
    }
    for (SignalName signal : netlist.annotations(SignalName.class)) {
      for (int bit = signal.value().width() - 1; bit >= 0; bit--) {
        nets.add(net(signal.bitName(bit), signal.value().get(bit)));
      }
    }
    addNumberedWires(nets);
    return nets;
  }

  /** To constraints, a wire that the source has no name for is the pin that drives it. */
  private void addNumberedWires(List<NamedNet> nets) {
    Map<CellOutput, String> written = wireNames.get();
    Set<String> named = nets.stream().map(NamedNet::name).collect(Collectors.toSet());
    for (DesignObject object : written.isEmpty() ? List.<DesignObject>of() : all(Kind.PIN)) {
      InstancePin pin = (InstancePin) object;
      String name =
          Net.isConstant(pin.drives())
              ? null
              : written.get(new CellOutput(pin.owner().name(), flat.get().bitOf(pin.drives())));
      if (name != null && !named.contains(name)) {
        nets.add(new NamedNet(name, pin.target(), pin.drives()));
      }
    }
  }

  private static NamedNet net(String name, int net) {
    return new NamedNet(name, Target.net(name), net);
  }

  private List<Instance> cells() {
    List<Instance> cells = new ArrayList<>();
    Netlist netlist = flat.get();
    for (int id = 0; id < netlist.cellCount(); id++) {
      Origin origin = netlist.origin(id);
      if (netlist.cell(id) instanceof Structure.Storage) {
        cells.add(cell(origin.registerName(), id, "", origin));
      } else if (netlist.cell(id) instanceof Structure.Instance instance) {
        cells.add(cell(origin.name(), id, instance.module(), origin));
      }
    }
    addModules(hierarchy.top(), InstancePath.TOP, "", cells);
    return cells;
  }

  private static Instance cell(String name, int id, String reference, Origin origin) {
    // Constraints outlast a change of names.
    return new Instance(
        name, Target.cell(origin.id().cellName().orElse(name)), id, reference, origin.location());
  }

  private void addModules(Netlist parent, InstancePath path, String prefix, List<Instance> cells) {
    for (int id = 0; id < parent.cellCount(); id++) {
      Netlist child =
          parent.cell(id) instanceof Structure.Instance instance
              ? hierarchy.find(instance.module()).filter(Netlist::hasBody).orElse(null)
              : null;
      if (child != null) {
        Origin origin = parent.origin(id).under(path);
        String name = prefix + parent.origin(id).name();
        cells.add(cell(name, Instance.MODULE, child.header().sourceName(), origin));
        moduleOfInstance.put(name, child);
        addModules(child, origin.inside(), name + ".", cells);
      }
    }
  }

  /** The origin of a cell that is no instance of a module. */
  public Origin originOf(Instance cell) {
    return flat.get().origin(cell.id());
  }

  public Optional<LibraryCell> libraryCellOf(Instance cell) {
    return cell.isHierarchical() ? Optional.empty() : library.cell(cell.reference());
  }

  /** Whether a cell is a latch, before or after mapping. */
  public boolean isLatch(Instance cell) {
    return !cell.isHierarchical()
        && (flat.get().cell(cell.id()) instanceof Structure.Latch
            || libraryCellOf(cell).stream()
                .flatMap(model -> model.storage().stream())
                .anyMatch(bit -> bit.kind() == Storage.Kind.LATCH));
  }

  /** Whether a pin clears or presets a register. */
  public boolean isAsynchronous(InstancePin pin) {
    if (pin.owner().reference().isEmpty()) {
      return pin.pin().equals(Register.CLEAR) || pin.pin().equals(Register.PRESET);
    }
    return libraryCellOf(pin.owner()).stream()
        .flatMap(model -> model.storage().stream())
        .anyMatch(bit -> bit.clear().or(bit.preset()).variables().contains(pin.pin()));
  }

  public List<InstancePin> pinsOf(Instance cell) {
    if (cell.isHierarchical()) {
      return modulePins(cell);
    }
    Netlist netlist = flat.get();
    Value outputs = netlist.outputs(cell.id());
    return netlist.cell(cell.id()) instanceof Structure.Storage storage
        ? registerPins(cell, storage, outputs.get(0))
        : instancePins(cell, (Structure.Instance) netlist.cell(cell.id()), outputs);
  }

  private List<InstancePin> modulePins(Instance cell) {
    List<InstancePin> pins = new ArrayList<>();
    for (Port port : Objects.requireNonNull(moduleOfInstance.get(cell.name())).ports()) {
      for (int bit = port.width() - 1; bit >= 0; bit--) {

        pins.add(pin(cell, port.bitName(bit), port.direction(), Value.EMPTY, Net.X));
      }
    }
    return pins;
  }

  private static List<InstancePin> registerPins(
      Instance cell, Structure.Storage storage, int output) {
    List<InstancePin> pins = new ArrayList<>();
    if (storage instanceof Structure.Register flop) {
      pins.add(input(cell, Register.CLOCK, flop.clock()));
      pins.add(input(cell, Register.DATA, flop.data(), flop.enable()));
    } else {
      pins.add(input(cell, Register.CLOCK, storage.enable()));
      pins.add(input(cell, Register.DATA, storage.data()));
    }
    if (storage.clear() != Net.ZERO) {
      pins.add(input(cell, Register.CLEAR, storage.clear()));
    }
    if (storage.preset() != Net.ZERO) {
      pins.add(input(cell, Register.PRESET, storage.preset()));
    }
    pins.add(pin(cell, Register.OUTPUT, OUTPUT, Value.EMPTY, output));
    return pins;
  }

  private List<InstancePin> instancePins(
      Instance cell, Structure.Instance instance, Value outputs) {
    List<InstancePin> pins = new ArrayList<>();
    List<Value> driven = instance.outputsByPin(outputs);
    for (int index = 0; index < driven.size(); index++) {
      Structure.Instance.Pin pin = instance.pins().get(index);
      for (int bit = pin.width() - 1; bit >= 0; bit--) {
        pins.add(
            pin(
                cell,
                bitName(instance, pin, bit),
                pin.direction(),
                bit < pin.input().width() ? pin.input().slice(bit, 1) : Value.EMPTY,
                pin.outputWidth() > 0 ? driven.get(index).get(bit) : Net.X));
      }
    }
    return pins;
  }

  /** By the range that the library or the black box declares. */
  private String bitName(Structure.Instance instance, Structure.Instance.Pin pin, int bit) {
    for (CellPort port :
        library.cell(instance.module()).map(LibraryCell::ports).orElse(List.of())) {
      if (port.name().equals(pin.name()) && bit < port.width()) {
        return port.pinName(bit);
      }
    }
    return instance.bitName(pin, bit, hierarchy.find(instance.module()));
  }

  private static InstancePin input(Instance cell, String name, int... nets) {
    return pin(cell, name, INPUT, Value.of(nets), Net.X);
  }

  private static InstancePin pin(
      Instance cell, String name, Port.Direction direction, Value reads, int drives) {
    return new InstancePin(
        cell, name, Target.pin(cell.target().name() + "/" + name), direction, reads, drives);
  }
}
