package synth.flow.design.hierarchy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Structure.Instance;
import synth.ir.hierarchy.InstanceTree;
import synth.writers.Namespace;

/**
 * A design in which each instance may get a body of its own. Bodies keep their modules' names, and
 * copies are named only when the design is put together.
 */
public final class InstanceBodies {
  private final Design design;
  private final Map<InstancePath, Netlist> bodies;

  public InstanceBodies(Design design) {
    this.design = design;
    bodies = InstanceTree.modules(design);
    bodies.values().removeIf(module -> !module.hasBody());
  }

  public InstanceBodies(InstanceBodies original) {
    design = original.design;
    bodies = new LinkedHashMap<>(original.bodies);
  }

  public boolean has(InstancePath instance) {
    return bodies.containsKey(instance);
  }

  public Netlist at(InstancePath instance) {
    return Objects.requireNonNull(bodies.get(instance));
  }

  public void set(Collection<InstancePath> instances, Netlist body) {
    instances.forEach(instance -> bodies.put(instance, body));
  }

  /** The instances of each body that may be optimised, parents first. */
  public Map<Netlist, List<InstancePath>> users() {
    Map<Netlist, List<InstancePath>> users = new LinkedHashMap<>();
    bodies.forEach(
        (path, body) -> users.computeIfAbsent(body, unused -> new ArrayList<>()).add(path));
    users.keySet().removeIf(Hierarchy::isFrozenNetlist);
    return users;
  }

  /** The {@link #users} of each module that has several bodies. */
  public List<Map<Netlist, List<InstancePath>>> copies() {
    Map<String, Map<Netlist, List<InstancePath>>> modules = new LinkedHashMap<>();
    users()
        .forEach(
            (body, instances) ->
                modules
                    .computeIfAbsent(body.name(), name -> new LinkedHashMap<>())
                    .put(body, instances));
    return modules.values().stream().filter(bodies -> bodies.size() > 1).toList();
  }

  /** The design, with one module for each body and choice of children. */
  public Design toDesign() {
    return new Assembly().run();
  }

  private final class Assembly {
    private record Variant(Netlist body, List<String> children) {}

    private final Namespace names = new Namespace(name -> name);
    private final Map<Variant, String> variants = new HashMap<>();
    private final Map<String, Netlist> modules = new LinkedHashMap<>();

    Design run() {
      design.netlists().forEach(module -> names.reserve(module.name()));
      design.netlists().stream()
          .filter(module -> !module.hasBody())
          .forEach(leaf -> modules.put(leaf.name(), leaf));
      return new Design(moduleAt(InstancePath.TOP), modules.values());
    }

    private String moduleAt(InstancePath path) {
      Netlist body = at(path);
      Map<Integer, String> children = new LinkedHashMap<>();
      for (int id = 0; id < body.cellCount(); id++) {
        if (body.cell(id) instanceof Instance instance
            && design.find(instance.module()).filter(Netlist::hasBody).isPresent()) {
          children.put(id, moduleAt(path.resolve(body.origin(id).inside())));
        }
      }
      return variants.computeIfAbsent(
          new Variant(body, List.copyOf(children.values())), unused -> add(body, children));
    }

    private String add(Netlist body, Map<Integer, String> children) {
      Netlist module = body.copy();
      children.forEach((id, child) -> module.set(id, ((Instance) body.cell(id)).withModule(child)));
      if (modules.containsKey(body.name())) {
        module.setHeader(body.header().withName(names.claim(body.name())));
      }
      modules.put(module.name(), module);
      return module.name();
    }
  }
}
