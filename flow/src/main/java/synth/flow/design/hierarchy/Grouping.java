package synth.flow.design.hierarchy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.hierarchy.InstanceTree;
import synth.ir.hierarchy.ProtectionBinder;

/** Chooses, instance by instance, what flattening keeps. */
public final class Grouping {
  /** An instance of a module with a body, as seen from the top. */
  public record ModuleInstance(Origin origin, Netlist module) {
    public ObjectId id() {
      return origin.id();
    }

    public InstancePath path() {
      return origin.inside();
    }

    /** 1 for an instance in the top. */
    public int level() {
      return path().instances().size();
    }

    /** Whether it is at one of some paths, or inside an instance that is. */
    public boolean isWithin(Set<InstancePath> paths) {
      List<String> steps = path().instances();
      return IntStream.rangeClosed(1, steps.size())
          .anyMatch(depth -> paths.contains(new InstancePath(steps.subList(0, depth))));
    }

    public boolean isKept() {
      return module.header().kind() == Netlist.Kind.KEPT_MODULE || !origin.mayFlatten();
    }

    public boolean isDontTouch() {
      return origin.protections().containsAll(Protection.DONT_TOUCH);
    }
  }

  private Grouping() {}

  public static List<ModuleInstance> instances(Design design) {
    List<ModuleInstance> instances = new ArrayList<>();
    InstanceTree.forEachCell(
        design,
        (cell, origin) -> {
          if (cell instanceof Structure.Instance instance) {
            design
                .find(instance.module())
                .filter(Netlist::hasBody)
                .ifPresent(module -> instances.add(new ModuleInstance(origin, module)));
          }
        });
    return instances;
  }

  /** Keeps some instances. Their insides are still optimised. */
  public static Design keep(Design design, Collection<ObjectId> instances) {
    Map<ObjectId, Set<Protection>> kept = new LinkedHashMap<>();
    instances.forEach(id -> kept.put(id, Set.of(Protection.NO_FLATTEN)));
    return ProtectionBinder.bind(design, kept);
  }

  /** Lets some instances be flattened. Other instances of their modules stay kept, if they were. */
  public static Design ungroup(Design design, Set<ObjectId> instances) {
    return keep(
        Hierarchy.release(design, module -> true),
        instances(design).stream()
            .filter(each -> each.isKept() && !instances.contains(each.id()))
            .map(ModuleInstance::id)
            .toList());
  }
}
