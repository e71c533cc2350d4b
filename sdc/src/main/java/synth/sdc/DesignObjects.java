package synth.sdc;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.annotation.SignalName;
import synth.liberty.Library;
import synth.timing.constraints.Target;

/** The ports, cells, pins and nets of a design by name. Each kind is listed on its first use. */
public final class DesignObjects {
  private final Design hierarchy;
  private final Supplier<Netlist> flat;
  private final Library library;
  private final Map<Target.Kind, Map<String, Target>> tables = new EnumMap<>(Target.Kind.class);
  private final Set<String> moduleInstances = new HashSet<>();
  private final Map<String, String> modules = new HashMap<>();
  private final Map<Target, Port.Direction> directions = new HashMap<>();
  private @Nullable Map<String, Register> registers;

  /** The objects of the {@code flat} netlist, and the instances of modules that the source has. */
  public DesignObjects(Design hierarchy, Supplier<Netlist> flat, Library library) {
    this.hierarchy = hierarchy;
    this.flat = flat;
    this.library = library;
  }

  boolean isModuleInstance(String name) {
    return !all(Target.Kind.CELL).isEmpty() && moduleInstances.contains(name);
  }

  /** The module or library cell of a cell that has been listed; empty for a generic register. */
  String moduleOf(String cell) {
    return modules.getOrDefault(cell, "");
  }

  /** The direction of a port or a pin that has been listed. */
  Port.Direction directionOf(Target.Kind kind, String name) {
    return Objects.requireNonNull(
        directions.get(kind == Target.Kind.PORT ? Target.port(name) : Target.pin(name)));
  }

  /** The register that a name of the form {@code INSTANCE/PIN} is a pin of, if any. */
  @Nullable Register registerOfPin(String pin) {
    return registers().get(pin.substring(0, Math.max(0, pin.lastIndexOf('/'))));
  }

  boolean hasModule(String name) {
    return hierarchy.netlists().stream()
        .anyMatch(module -> module.hasBody() && module.header().sourceName().equals(name));
  }

  String designName() {
    return hierarchy.top().name();
  }

  /** The bits of the top's ports, each vector from its left, but for those of one direction. */
  List<Target> portsExcept(Port.@Nullable Direction excluded) {
    List<Target> bits = new ArrayList<>();
    for (Port port : hierarchy.top().ports()) {
      for (int bit = port.width() - 1; port.direction() != excluded && bit >= 0; bit--) {
        bits.add(Target.port(port.bitName(bit)));
      }
    }
    return bits;
  }

  Map<String, Register> registers() {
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

  /** The objects of one kind. The pin of a module's instance stands for the net inside it. */
  Map<String, Target> all(Target.Kind kind) {
    return tables.computeIfAbsent(kind, this::list);
  }

  private Map<String, Target> list(Target.Kind kind) {
    Map<String, Target> table = new LinkedHashMap<>();
    switch (kind) {
      case PORT -> listPorts(table);
      case NET -> listNets(table);
      case CELL -> listCells(table);
      case PIN -> listPins(table);
      case DESIGN -> table.put(designName(), Target.DESIGN);
      case CLOCK -> throw new IllegalArgumentException("clocks belong to the constraints");
    }
    return table;
  }

  private void listPorts(Map<String, Target> table) {
    for (Port port : hierarchy.top().ports()) {
      for (int bit = port.width() - 1; bit >= 0; bit--) {
        Target target = Target.port(port.bitName(bit));
        table.put(target.name(), target);
        directions.put(target, port.direction());
      }
    }
  }

  private void listNets(Map<String, Target> table) {
    portsExcept(null).forEach(port -> table.put(port.name(), Target.net(port.name())));
    for (SignalName signal : flat.get().annotations(SignalName.class)) {
      for (int bit = signal.value().width() - 1; bit >= 0; bit--) {
        table.put(signal.bitName(bit), Target.net(signal.bitName(bit)));
      }
    }
  }

  private void listCells(Map<String, Target> table) {
    Netlist netlist = flat.get();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Storage) {
        addCell(netlist.origin(id).registerName(), "", table);
      } else if (netlist.cell(id) instanceof Structure.Instance instance) {
        addCell(netlist.origin(id).name(), instance.module(), table);
      }
    }
    visitModules(
        hierarchy.top(),
        "",
        (path, module) -> {
          addCell(path, module.header().sourceName(), table);
          moduleInstances.add(path);
        });
  }

  private void addCell(String name, String module, Map<String, Target> table) {
    table.put(name, Target.cell(name));
    modules.put(name, module);
  }

  private void listPins(Map<String, Target> table) {
    Netlist netlist = flat.get();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Storage) {
        String register = netlist.origin(id).registerName() + "/";
        addPin(register + Register.CLOCK, Port.Direction.INPUT, table);
        addPin(register + Register.DATA, Port.Direction.INPUT, table);
        addPin(register + Register.OUTPUT, Port.Direction.OUTPUT, table);
      } else if (netlist.cell(id) instanceof Structure.Instance instance) {
        for (Structure.Instance.Pin pin : instance.pins()) {
          addPin(netlist.origin(id).name() + "/" + pin.name(), pin.direction(), table);
        }
      }
    }
    visitModules(
        hierarchy.top(),
        "",
        (path, module) -> {
          for (Port port : module.ports()) {
            for (int bit = port.width() - 1; bit >= 0; bit--) {
              String pin = path + "/" + port.bitName(bit);
              table.put(pin, Target.net(path + "." + port.bitName(bit)));
              directions.put(Target.pin(pin), port.direction());
            }
          }
        });
  }

  private void addPin(String name, Port.Direction direction, Map<String, Target> table) {
    Target pin = Target.pin(name);
    table.put(name, pin);
    directions.put(pin, direction);
  }

  /** Shows the visitor each instance of a module with a body, by its path. */
  private void visitModules(Netlist parent, String prefix, BiConsumer<String, Netlist> visitor) {
    for (int id = 0; id < parent.cellCount(); id++) {
      Netlist child =
          parent.cell(id) instanceof Structure.Instance instance
              ? hierarchy.find(instance.module()).filter(Netlist::hasBody).orElse(null)
              : null;
      if (child != null) {
        String path = prefix + parent.origin(id).name();
        visitor.accept(path, child);
        visitModules(child, path + ".", visitor);
      }
    }
  }
}
