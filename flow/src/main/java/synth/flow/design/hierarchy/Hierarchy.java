package synth.flow.design.hierarchy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.KeptNet;
import synth.ir.annotation.KeptPin;
import synth.ir.hierarchy.InstanceTree;
import synth.ir.hierarchy.ProtectionBinder;
import synth.passes.infer.Flattening;
import synth.timing.constraints.Target;
import synth.writers.Namespace;

/** Edits of a design's hierarchy. Each leaves its argument unchanged. */
public final class Hierarchy {
  private Hierarchy() {}

  /** The module of every instance by its path, parents first. The top's path is empty. */
  public static Map<String, Netlist> instances(Design design) {
    Map<String, Netlist> instances = new LinkedHashMap<>();
    InstanceTree.modules(design).forEach((path, module) -> instances.put(path.toString(), module));
    return instances;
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
  public static Design release(Design design, Predicate<Netlist> released) {
    return design.transform(
        module -> {
          Netlist copy =
              withKind(
                  module, released.test(module) ? Netlist.Kind.MODULE : module.header().kind());
          for (int id = 0; id < copy.cellCount(); id++) {
            if (child(design, copy, id).filter(released).isPresent()) {
              copy.setOrigin(id, copy.origin(id).without(Protection.NO_FLATTEN));
            }
          }
          return copy;
        });
  }

  /** The module of an earlier design from which a module comes, perhaps as a numbered copy. */
  public static Optional<Netlist> originalOf(Netlist module, Design earlier) {
    return earlier
        .find(module.name())
        .or(
            () ->
                earlier.netlists().stream()
                    .filter(
                        each ->
                            each.header().sourceName().equals(module.header().sourceName())
                                && module.name().startsWith(each.name() + "_"))
                    .max(Comparator.comparingInt(each -> each.name().length())));
  }

  /** Whether any module besides the top has a body. */
  public static boolean hasKeptModules(Design design) {
    return design.netlists().stream().filter(Netlist::hasBody).count() > 1;
  }

  public static Design dissolveUnkept(Design design) {
    return Flattening.run(design, false);
  }

  /** Flattens the kept modules that pass a test. */
  public static Design dissolve(Design design, Predicate<Netlist> modules) {
    return hasKeptModules(design) ? dissolveUnkept(release(design, modules)) : design;
  }

  public static Netlist flatten(Design design) {
    return dissolve(design, module -> true).top();
  }

  /**
   * The design as one netlist in which the pins of its modules that are among some objects are
   * wires of their own, and kept nets. Empty if there is no such pin.
   */
  public static Optional<Netlist> flattenWithPins(Design design, List<Target> objects) {
    Map<String, InstancePath> paths = new HashMap<>();
    InstanceTree.modules(design)
        .forEach((path, module) -> paths.put(module.hasBody() ? path.toString() : "", path));
    Netlist top = null;
    for (Target object : objects) {
      if (object.kind() == Target.Kind.PIN && paths.containsKey(object.owner())) {
        top = top == null ? design.top().copy() : top;
        top.annotate(new KeptPin(ObjectId.pin(paths.get(object.owner()), object.pinName())));
      }
    }
    if (top == null) {
      return Optional.empty();
    }
    List<Netlist> modules = new ArrayList<>(design.netlists());
    modules.add(top);
    Netlist flat = flatten(new Design(top.name(), modules));
    for (int id = 0; id < flat.cellCount(); id++) {
      if (flat.cell(id) instanceof Structure.Barrier pin) {
        flat.set(id, new Structure.Bus(Structure.Bus.Resolution.WIRE, Value.of(pin.source())));
        flat.annotate(new KeptNet(flat.origin(id).id(), flat.outputs(id)));
      }
    }
    return Optional.of(flat);
  }

  /** The pins of the modules that are left need no barrier, even if those are flattened later. */
  public static Design forgetKeptPins(Design design) {
    return design.transform(
        module -> {
          Netlist copy = module.copy();
          copy.removeAnnotations(KeptPin.class);
          return copy;
        });
  }

  /** The part of a design from one of its modules down. */
  public static Design below(Design design, String module) {
    return Flattening.run(new Design(module, design.netlists()), true);
  }

  /** Keeps modules, and all below them, as modules whose library cells stay exactly as they are. */
  public static Design freeze(Design design, Predicate<Netlist> modules) {
    Set<String> frozen = new HashSet<>();
    design.netlists().stream()
        .filter(modules)
        .flatMap(module -> below(design, module.name()).netlists().stream())
        .filter(Netlist::hasBody)
        .forEach(module -> frozen.add(module.name()));
    return design.transform(
        module -> {
          boolean isFrozen = frozen.contains(module.name());
          Netlist copy = isFrozen ? withKind(module, Netlist.Kind.KEPT_MODULE) : module.copy();
          for (int id = 0; id < copy.cellCount(); id++) {
            if (copy.cell(id) instanceof Structure.Instance instance
                && (isFrozen || frozen.contains(instance.module()))) {
              copy.setOrigin(id, copy.origin(id).protectedBy(Protection.DONT_TOUCH));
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

  static boolean isFrozenNetlist(Netlist module) {
    boolean hasInstances = false;
    for (int id = 0; id < module.cellCount(); id++) {
      Cell cell = module.cell(id);
      if (!(cell instanceof Structure.Input || cell instanceof Structure.Bus)) {
        hasInstances = true;
        if (!(cell instanceof Structure.Instance
                && module.origin(id).protections().containsAll(Protection.DONT_TOUCH))
            || cell.inputs().any(Net::isKnown)) {
          return false;
        }
      }
    }
    return hasInstances
        && module.ports().stream().noneMatch(port -> port.outgoing().any(Net::isKnown));
  }

  /** Leaves untouched the instances with some hierarchical names. */
  public static Design keepCells(Design design, Set<String> names) {
    Map<ObjectId, Set<Protection>> named = new LinkedHashMap<>();
    InstanceTree.forEachCell(
        design,
        (cell, origin) -> {
          if (cell instanceof Structure.Instance && names.contains(origin.inside().toString())) {
            named.put(origin.id(), Protection.DONT_TOUCH);
          }
        });
    return ProtectionBinder.bind(design, named);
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
        Structure.Instance instance = (Structure.Instance) copy.cell(id);
        copy.set(id, instance.withModule(copyTree(design, child.get(), names, copies)));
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
