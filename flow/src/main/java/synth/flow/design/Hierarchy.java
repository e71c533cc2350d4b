package synth.flow.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.passes.infer.Flattening;
import synth.writers.Namespace;

/** Edits of a design's hierarchy. Each leaves its argument unchanged. */
public final class Hierarchy {
  private Hierarchy() {}

  /** The module of every instance by its path, parents first. The top's path is empty. */
  public static Map<String, Netlist> instances(Design design) {
    Map<String, Netlist> instances = new LinkedHashMap<>();
    collect(design, design.top(), "", instances);
    return instances;
  }

  private static void collect(
      Design design, Netlist module, String path, Map<String, Netlist> instances) {
    instances.put(path, module);
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance instance) {
        String childPath = (path.isEmpty() ? "" : path + ".") + module.origin(id).name();
        design
            .find(instance.module())
            .filter(child -> child.header().kind() != Netlist.Kind.LIBRARY_CELL)
            .ifPresent(child -> collect(design, child, childPath, instances));
      }
    }
  }

  /** The module with a body that a cell instantiates, if it does. */
  private static Optional<Netlist> child(Design design, Netlist parent, int id) {
    return parent.cell(id) instanceof Structure.Instance instance
        ? design.find(instance.module()).filter(Netlist::hasBody)
        : Optional.empty();
  }

  /** Marks the modules that pass a test as kept. */
  public static Design keep(Design design, Predicate<Netlist> kept) {
    return design.transform(
        module -> kept.test(module) ? withKind(module, Netlist.Kind.KEPT_MODULE) : module);
  }

  /** Takes every mark that keeps them off the modules that pass a test, and off their instances. */
  static Design release(Design design, Predicate<Netlist> released) {
    return design.transform(
        module -> {
          Netlist copy =
              withKind(
                  module, released.test(module) ? Netlist.Kind.MODULE : module.header().kind());
          for (int id = 0; id < copy.cellCount(); id++) {
            if (child(design, copy, id).filter(released).isPresent()) {
              setKeep(copy, id, false);
            }
          }
          return copy;
        });
  }

  static Design dissolveUnkept(Design design) {
    return Flattening.run(design, false);
  }

  static Netlist flatten(Design design) {
    return design.netlists().stream().filter(Netlist::hasBody).count() == 1
        ? design.top()
        : dissolveUnkept(release(design, module -> true)).top();
  }

  /** The part of a design from one of its modules down. */
  public static Design below(Design design, String module) {
    return Flattening.run(new Design(module, design.netlists()), true);
  }

  /** Keeps modules, and all below them, as modules whose library cells stay exactly as they are. */
  static Design freeze(Design design, Predicate<Netlist> modules) {
    Set<String> frozen = new HashSet<>();
    design.netlists().stream()
        .filter(modules)
        .forEach(
            module ->
                below(design, module.name()).netlists().forEach(each -> frozen.add(each.name())));
    return design.transform(
        module -> {
          if (!frozen.contains(module.name())) {
            return module;
          }
          Netlist copy = withKind(module, Netlist.Kind.KEPT_MODULE);
          for (int id = 0; id < copy.cellCount(); id++) {
            if (copy.cell(id) instanceof Structure.Instance) {
              setKeep(copy, id, true);
            }
          }
          return copy;
        });
  }

  /** Runs a step that sees only the ports of the frozen modules that are mapped already. */
  public static Design aroundFrozen(Design design, UnaryOperator<Design> step) {
    Design result =
        step.apply(
            design.transform(
                module ->
                    isFrozenNetlist(module) ? withKind(module, Netlist.Kind.BLACK_BOX) : module));
    return new Design(
        result.top().name(),
        result.netlists().stream()
            .map(module -> module.hasBody() ? module : design.find(module.name()).orElse(module))
            .toList());
  }

  private static boolean isFrozenNetlist(Netlist module) {
    boolean hasInstances = false;
    for (int id = 0; id < module.cellCount(); id++) {
      Cell cell = module.cell(id);
      if (!(cell instanceof Structure.Input || cell instanceof Structure.Bus)) {
        hasInstances = true;
        if (!(cell instanceof Structure.Instance && module.origin(id).keep())
            || cell.inputs().any(Net::isKnown)) {
          return false;
        }
      }
    }
    return hasInstances
        && module.ports().stream().noneMatch(port -> port.outgoing().any(Net::isKnown));
  }

  /** Marks as kept the registers and instances with some hierarchical names. */
  static Design keepCells(Design design, Set<String> names) {
    Design marked = design.transform(Netlist::copy);
    instances(marked)
        .forEach(
            (path, module) -> {
              for (int id = 0; id < module.cellCount(); id++) {
                Origin origin = path.isEmpty() ? module.origin(id) : module.origin(id).under(path);
                boolean named =
                    module.cell(id) instanceof Structure.Storage
                        ? names.contains(origin.registerName())
                        : module.cell(id) instanceof Structure.Instance
                            && names.contains(origin.name());
                if (named) {
                  setKeep(module, id, true);
                }
              }
            });
    return marked;
  }

  private static void setKeep(Netlist netlist, int id, boolean keep) {
    Origin origin = netlist.origin(id);
    netlist.setOrigin(id, new Origin(origin.name(), origin.location(), keep));
  }

  /** Gives every instance of a module its own copy. The first keeps the module's name. */
  public static Design uniquify(Design design) {
    Namespace names = new Namespace(name -> name);
    design.netlists().forEach(module -> names.reserve(module.name()));
    Map<String, Netlist> copies = new LinkedHashMap<>();
    design.netlists().stream()
        .filter(module -> !module.hasBody())
        .forEach(leaf -> copies.put(leaf.name(), leaf));
    return new Design(
        copyTree(design, design.top(), names, copies), new ArrayList<>(copies.values()));
  }

  private static String copyTree(
      Design design, Netlist module, Namespace names, Map<String, Netlist> copies) {
    Netlist copy = module.copy();
    for (int id = 0; id < copy.cellCount(); id++) {
      Optional<Netlist> child = child(design, copy, id);
      if (child.isPresent()) {
        List<Structure.Instance.Pin> pins = ((Structure.Instance) copy.cell(id)).pins();
        copy.set(id, new Structure.Instance(copyTree(design, child.get(), names, copies), pins));
      }
    }
    if (copies.containsKey(module.name())) {
      copy.setHeader(copy.header().withName(names.claim(module.name())));
    }
    copies.put(copy.name(), copy);
    return copy.name();
  }

  private static Netlist withKind(Netlist module, Netlist.Kind kind) {
    Netlist copy = module.copy();
    copy.setHeader(copy.header().withKind(kind));
    return copy;
  }
}
