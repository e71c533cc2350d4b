package synth.cli.sdc;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
      case PORT -> portsExcept(null).forEach(port -> table.put(port.name(), port));
      case NET -> listNets(table);
      case CELL, PIN -> listInstances(kind == Target.Kind.PIN, table);
      case DESIGN -> table.put(designName(), Target.DESIGN);
      case CLOCK -> throw new IllegalArgumentException("clocks belong to the constraints");
    }
    return table;
  }

  private void listNets(Map<String, Target> table) {
    portsExcept(null).forEach(port -> table.put(port.name(), Target.net(port.name())));
    for (SignalName signal : flat.get().annotations(SignalName.class)) {
      for (int bit = signal.value().width() - 1; bit >= 0; bit--) {
        table.put(signal.bitName(bit), Target.net(signal.bitName(bit)));
      }
    }
  }

  private void listInstances(boolean pins, Map<String, Target> table) {
    BiConsumer<String, List<String>> leaf =
        (name, pinNames) -> {
          if (pins) {
            pinNames.forEach(pin -> table.put(name + "/" + pin, Target.pin(name + "/" + pin)));
          } else {
            table.put(name, Target.cell(name));
          }
        };
    Netlist netlist = flat.get();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Storage) {
        leaf.accept(
            netlist.origin(id).registerName(),
            List.of(Register.CLOCK, Register.DATA, Register.OUTPUT));
      } else if (netlist.cell(id) instanceof Structure.Instance instance) {
        leaf.accept(
            netlist.origin(id).name(),
            instance.pins().stream().map(Structure.Instance.Pin::name).toList());
      }
    }
    listModules(hierarchy.top(), "", pins, table);
  }

  private void listModules(Netlist parent, String prefix, boolean pins, Map<String, Target> table) {
    for (int id = 0; id < parent.cellCount(); id++) {
      Netlist child =
          parent.cell(id) instanceof Structure.Instance instance
              ? hierarchy.find(instance.module()).filter(Netlist::hasBody).orElse(null)
              : null;
      if (child == null) {
        continue;
      }
      String path = prefix + parent.origin(id).name();
      if (!pins) {
        table.put(path, Target.cell(path));
        moduleInstances.add(path);
      }
      for (Port port : pins ? child.ports() : List.<Port>of()) {
        for (int bit = port.width() - 1; bit >= 0; bit--) {
          table.put(path + "/" + port.bitName(bit), Target.net(path + "." + port.bitName(bit)));
        }
      }
      listModules(child, path + ".", pins, table);
    }
  }
}
