package synth.flow.design;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import synth.base.InputException;
import synth.base.Location;
import synth.flow.design.hierarchy.Grouping;
import synth.flow.design.hierarchy.Hierarchy;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;

/** What the user says of a {@link Build}'s modules and instances: which are kept, and how far. */
public final class HierarchyChoices {
  /** The mark of the edit that the globals make. No module or instance has this name. */
  private static final String BY_GLOBALS = "";

  private final Build build;
  private final ElaboratedEdits edits;
  private final Set<String> untouchedModules = new HashSet<>();
  private final Set<ObjectId> ungrouped = new HashSet<>();
  private final Map<InstancePath, Boolean> boundaries = new HashMap<>();

  /**
   * The choices as plain data.
   *
   * @param ungrouped the instances that stay flattened, whatever a global says later
   * @param boundaries what {@code set_boundary_optimization} has said of instances
   */
  public record State(
      Set<String> untouchedModules,
      Set<ObjectId> ungrouped,
      Map<InstancePath, Boolean> boundaries) {}

  HierarchyChoices(Build build, Design elaborated) {
    this.build = build;
    edits = new ElaboratedEdits(elaborated);
  }

  State state() {
    return new State(untouchedModules, ungrouped, boundaries);
  }

  void addAll(State other) {
    untouchedModules.addAll(other.untouchedModules);
    ungrouped.addAll(other.ungrouped);
    boundaries.putAll(other.boundaries);
  }

  /** Changes the hierarchy: that of the source until something is optimised, then the results'. */
  public void reshape(UnaryOperator<Design> change) {
    reshape(Set.of(), (design, none) -> change.apply(design));
  }

  private void reshape(Set<String> marked, BiFunction<Design, Set<String>, Design> edit) {
    if (build.isOptimized()) {
      build.changeResults(design -> Hierarchy.dissolveUnkept(edit.apply(design, marked)));
    } else {
      build.setElaborated(edit.apply(build.elaborated(), marked));
      edits.add(marked, edit);
    }
  }

  /** Flattens the modules that pass a test, even if they were to be kept. */
  public void dissolve(Predicate<Netlist> modules) {
    reshape(design -> Hierarchy.release(design, modules));
    build.renameAgain();
  }

  /** Flattens some instances, now and when their modules are kept later. */
  public void ungroup(List<ObjectId> instances) {
    ungrouped.addAll(instances);
    if (Grouping.instances(build.isOptimized() ? build.generic() : build.elaborated()).stream()
        .anyMatch(each -> each.isKept() && ungrouped.contains(each.id()))) {
      reshape(design -> Grouping.ungroup(design, ungrouped));
      build.renameAgain();
    }
  }

  /** Keeps some instances, whose insides are still optimised. */
  public void keepInstances(List<ObjectId> instances) {
    instances.forEach(ungrouped::remove);
    reshape(design -> Grouping.keep(design, instances));
  }

  /**
   * Keeps the modules that the globals mark, in place of those that they marked before, and tells
   * whether optimisation has left time for that.
   */
  public boolean keepModules(Optional<UnaryOperator<Design>> marking) {
    boolean wereMarked = edits.hasMark(BY_GLOBALS);
    if (wereMarked && !build.isOptimized()) {
      build.setElaborated(edits.withoutMarks(Set.of(BY_GLOBALS)));
    }
    if (marking.isEmpty()) {
      return !wereMarked || !build.isOptimized() || !Hierarchy.hasKeptModules(build.generic());
    }
    reshape(Set.of(BY_GLOBALS), (design, marks) -> marking.get().apply(design));
    ungroup(List.of());
    return !build.isOptimized() || isStillWhole(marking.get().apply(build.elaborated()));
  }

  /** Whether no instance that a design keeps is flattened already, unless the user ungrouped it. */
  private boolean isStillWhole(Design marked) {
    Set<ObjectId> settled = new HashSet<>(ungrouped);
    Grouping.instances(build.generic()).forEach(each -> settled.add(each.id()));
    return Grouping.instances(marked).stream()
        .allMatch(each -> !each.isKept() || settled.contains(each.id()));
  }

  /** Leaves untouched the modules, or instances of modules, with some names. */
  public void keep(List<String> names) {
    if (names.isEmpty()) {
      return;
    }
    Map<String, Netlist> instances = Hierarchy.instances(build.elaborated());
    Set<String> keptInstances = new HashSet<>();
    for (String name : names) {
      Predicate<Netlist> named = module -> module.header().sourceName().equals(name);
      if (instances.containsKey(name) && instances.get(name).hasBody()) {
        requireUnflattened(name, design -> Hierarchy.instances(design).containsKey(name));
        keptInstances.add(name);
      } else if (build.elaborated().netlists().stream().filter(Netlist::hasBody).anyMatch(named)) {
        requireUnflattened(name, design -> design.netlists().stream().anyMatch(named));
        reshape(Set.of(name), (design, marked) -> Hierarchy.freeze(design, named));
      }
      untouchedModules.add(name);
    }
    if (!keptInstances.isEmpty()) {
      reshape(keptInstances, Hierarchy::keepCells);
    }
  }

  /** Undoes {@link #keep}, unless the design has been optimised. */
  public void release(List<String> names) {
    if (!build.isOptimized() && untouchedModules.removeAll(Set.copyOf(names))) {
      build.setElaborated(edits.withoutMarks(Set.copyOf(names)));
    }
  }

  public boolean isKeptUntouched(String moduleOrInstance) {
    return untouchedModules.contains(moduleOrInstance);
  }

  private void requireUnflattened(String name, Predicate<Design> hasIt) {
    if (build.isOptimized() && !hasIt.test(build.generic())) {
      throw new InputException(
          Location.NONE,
          "out-of-order",
          "'" + name + "' is flattened already; keep it before optimising");
    }
  }

  /** Allows or forbids optimisation across an instance's pins; the top's path stands for all. */
  public void setBoundaryOptimization(InstancePath instance, boolean on) {
    boundaries.put(instance, on);
  }

  public boolean optimizesBoundary(InstancePath instance, boolean otherwise) {
    return boundaries.getOrDefault(instance, boundaries.getOrDefault(InstancePath.TOP, otherwise));
  }
}
