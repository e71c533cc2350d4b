package synth.ir.hierarchy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure.Instance;
import synth.ir.annotation.KeptPin;

/**
 * Attaches protections to objects by id, before or after flattening. A module whose instances come
 * to differ is copied, so that protecting one instance leaves its siblings free. An instance of a
 * module that may not be resized passes its protections on to the instances below it, and a pin
 * with any protection becomes a {@link KeptPin}. A net with any, or the output pin of a register,
 * gets a barrier before its readers.
 */
public final class ProtectionBinder {
  /** What is asked of one module, with ids that are relative to it. */
  private record Request(
      String module, Map<ObjectId, Set<Protection>> objects, Set<Protection> inherited) {}

  private final Design design;
  private final Map<Request, String> served = new HashMap<>();
  private final Map<String, Netlist> results = new LinkedHashMap<>();

  private ProtectionBinder(Design design) {
    this.design = design;
  }

  /** Ids of objects that the design does not have are passed over. */
  public static Design bind(Design design, Map<ObjectId, Set<Protection>> objects) {
    if (objects.isEmpty()) {
      return design;
    }
    ProtectionBinder binder = new ProtectionBinder(design);
    String top = binder.serve(new Request(design.top().name(), objects, Set.of()));
    return new Design(top, binder.results.values());
  }

  /** The name of the module that meets a request. The first request keeps the module's own. */
  private String serve(Request request) {
    String known = served.get(request);
    if (known != null) {
      return known;
    }
    Netlist module = design.find(request.module).orElseThrow().copy();
    Map<InstancePath, List<ObjectId>> below = byAncestor(request.objects.keySet());
    for (int id = 0; id < module.cellCount(); id++) {
      Origin origin = module.origin(id);
      Set<Protection> own = request.objects.get(origin.id());
      if (own != null) {
        module.setOrigin(id, origin.protectedBy(own));
      }
      if (module.cell(id) instanceof Instance) {
        module.setOrigin(id, module.origin(id).protectedBy(request.inherited));
        descend(module, id, request, below);
      }
    }
    module = KeptPoints.insert(module, request.objects);
    module.setHeader(module.header().withName(freeName(request.module)));
    results.put(module.name(), module);
    served.put(request, module.name());
    return module.name();
  }

  private static Map<InstancePath, List<ObjectId>> byAncestor(Set<ObjectId> objects) {
    Map<InstancePath, List<ObjectId>> below = new HashMap<>();
    for (ObjectId object : objects) {
      List<String> steps = object.path().instances();
      for (int depth = 1; depth <= steps.size(); depth++) {
        below
            .computeIfAbsent(new InstancePath(steps.subList(0, depth)), path -> new ArrayList<>())
            .add(object);
      }
    }
    return below;
  }

  private void descend(
      Netlist parent, int id, Request outer, Map<InstancePath, List<ObjectId>> below) {
    Instance instance = (Instance) parent.cell(id);
    Netlist child = design.find(instance.module()).orElse(null);
    if (child == null) {
      return;
    } else if (!child.hasBody()) {
      results.putIfAbsent(child.name(), child);
      return;
    }
    Origin origin = parent.origin(id);
    InstancePath path = origin.inside();
    Map<ObjectId, Set<Protection>> inside = new LinkedHashMap<>();
    for (ObjectId object : below.getOrDefault(path, List.of())) {
      if (object.kind() == ObjectId.Kind.PIN && object.path().equals(path)) {
        parent.annotate(new KeptPin(object));
      } else {
        inside.put(object.within(path), outer.objects.getOrDefault(object, Set.of()));
      }
    }
    Set<Protection> own = outer.objects.getOrDefault(origin.id(), Set.of());
    Set<Protection> passed = own.contains(Protection.NO_RESIZE) ? own : outer.inherited;
    Request request = new Request(child.name(), inside, hasInstances(child) ? passed : Set.of());
    parent.set(id, instance.withModule(serve(request)));
  }

  private static boolean hasInstances(Netlist module) {
    return module.cells().stream().anyMatch(Instance.class::isInstance);
  }

  private String freeName(String original) {
    String name = original;
    for (int copy = 1; results.containsKey(name) || isAnotherModule(name, original); copy++) {
      name = original + "_" + copy;
    }
    return name;
  }

  private boolean isAnotherModule(String name, String original) {
    return !name.equals(original) && design.find(name).isPresent();
  }
}
