package synth.flow.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Workers;
import synth.equiv.Conclusion;
import synth.flow.trace.GateSources;
import synth.gateopt.place.NamedPositions;
import synth.gateopt.place.Placer;
import synth.gateopt.scan.ScanSetup;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Protection;
import synth.ir.annotation.DesignPositions;
import synth.ir.annotation.ScanChains;
import synth.ir.hierarchy.InstanceTree;
import synth.ir.hierarchy.ProtectionBinder;
import synth.liberty.Library;
import synth.sdc.objects.DesignObjects;
import synth.timing.GateNetwork;
import synth.timing.activity.Activity;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.power.PowerAnalysis;
import synth.timing.rules.DesignRules;
import synth.timing.rules.RuleViolation;

/**
 * One top on its way from source to gates: elaborated, inferred, perhaps refined as a generic
 * netlist, and mapped. A step that fails or is interrupted changes nothing here.
 */
public final class Build {
  private final Constraints constraints;
  private final CellMarks marks = new CellMarks();
  private final Set<String> untouchedModules = new HashSet<>();
  private final Set<ObjectId> ungrouped = new HashSet<>();
  private final List<Renaming> renamings = new ArrayList<>();
  private final Map<InstancePath, Boolean> boundaries = new HashMap<>();
  private final Map<String, ModuleTime> runTimes = new ConcurrentSkipListMap<>();

  private final Steps steps;
  private final ElaboratedEdits edits;
  private Design elaborated;
  private boolean preservesRegisters;
  private @Nullable Design stored;
  private @Nullable Design inferred;
  private @Nullable MemoryPlan memories;

  /** That of the design flattened after constraints were bound to it, if they protect anything. */
  private @Nullable MemoryPlan bound;

  private @Nullable Design refined;
  private @Nullable Design mapped;
  private @Nullable StageResults stageResults;
  private @Nullable Netlist flat;
  private @Nullable DesignObjects objects;
  private @Nullable GateSources sources;
  private @Nullable Timing timing;
  private @Nullable PowerAnalysis power;
  private Activity activity = Activity.NONE;
  private @Nullable Conclusion proof;
  private Map<String, String> parameters = Map.of();
  private @Nullable ScanSetup scanSetup;
  private ScanStyle scanStyle = ScanStyle.NONE;
  private int scanChains;

  /** A timer, and the library and the revision of the constraints for which it holds. */
  private record Timing(Timer timer, Library library, int revision) {}

  /**
   * The steps of inference, between which constraints are bound. None warns of a design that it has
   * seen before.
   */
  public interface Steps {
    /** Gives every register its id, and leaves the hierarchy whole. */
    Design inferStorage(Design elaborated, boolean again);

    /** Flattens what is not kept. */
    Design flatten(Design stored, boolean again);

    /** Decides how the memories of a flattened design are built. */
    MemoryPlan planMemories(Design inferred, boolean again);
  }

  /**
   * All that a checkpoint keeps of a build, apart from its constraints and stage results.
   *
   * @param bound the design that constraints were bound to, before its memories are built
   * @param memories what those were planned under, once that can no longer change
   * @param ungrouped the instances that stay flattened, whatever a global says later
   * @param boundaries what {@code set_boundary_optimization} has said of instances
   */
  public record State(
      Design elaborated,
      @Nullable Design bound,
      MemoryPlan.@Nullable Limits memories,
      @Nullable Design refined,
      @Nullable Design mapped,
      Map<String, String> parameters,
      CellMarks.State marks,
      Set<String> untouchedModules,
      Set<ObjectId> ungrouped,
      List<Renaming> renamings,
      Map<InstancePath, Boolean> boundaries,
      Activity activity,
      boolean preservesRegisters,
      @Nullable ScanSetup scan) {}

  public Build(State state, Steps steps) {
    this(state.elaborated, steps);
    if (state.bound != null) {
      bind(state.bound);
    }
    refined = state.refined;
    mapped = state.mapped;
    parameters = state.parameters;
    marks.addAll(state.marks);
    untouchedModules.addAll(state.untouchedModules);
    ungrouped.addAll(state.ungrouped);
    renamings.addAll(state.renamings);
    boundaries.putAll(state.boundaries);
    activity = state.activity;
    preservesRegisters = state.preservesRegisters;
    scanSetup = state.scan;
  }

  public Build(Design elaborated, Steps steps) {
    this.elaborated = elaborated;
    this.steps = steps;
    edits = new ElaboratedEdits(elaborated);
    constraints = new Constraints(name -> latest().find(name));
  }

  /** The same generic design under the same constraints, to be optimised on trial. */
  public Build(Build original) {
    elaborated = original.elaborated;
    steps = original.steps;
    edits = new ElaboratedEdits(elaborated);
    constraints = original.constraints;
    marks.addAll(original.marks.state());
    boundaries.putAll(original.boundaries);
    activity = original.activity;
    stored = original.stored();
    inferred = original.inferred();
    memories = original.unboundMemories();
    bound = original.bound;
    refined = original.refined;
    scanSetup = original.scanSetup;
    scanChains = original.scanChains;
    // Chains would add to the constraints, which a trial shares.
    scanStyle = original.scanStyle == ScanStyle.NONE ? ScanStyle.NONE : ScanStyle.TEST_READY;
  }

  public State state() {
    return new State(
        elaborated,
        bound == null ? null : bound.inferred(),
        isOptimized() ? memories().limits() : null,
        refined,
        mapped,
        parameters,
        marks.state(),
        untouchedModules,
        ungrouped,
        renamings,
        boundaries,
        activity,
        preservesRegisters,
        scanSetup);
  }

  public String name() {
    return elaborated.top().name();
  }

  /** The values that the top's parameters were given, as the user wrote them. */
  public Map<String, String> parameters() {
    return parameters;
  }

  public void setParameters(Map<String, String> given) {
    parameters = new LinkedHashMap<>(given);
  }

  /** The modules before inference and flattening. */
  public Design elaborated() {
    return elaborated;
  }

  /** The flattened design whose memories are still cells. */
  public Design inferred() {
    if (inferred == null) {
      inferred = steps.flatten(stored(), /* again= */ false);
    }
    return inferred;
  }

  /** That design with its memories built, which no optimisation has touched. */
  public Design rtl() {
    return unboundMemories().design();
  }

  /** How the memories are built. Its design is what a netlist is proved against. */
  public MemoryPlan memories() {
    // A pin that constraints keep may stand in a macro's way.
    return bound != null && unboundMemories().usesMacros() ? bound : unboundMemories();
  }

  private MemoryPlan unboundMemories() {
    if (memories == null) {
      memories = steps.planMemories(inferred(), /* again= */ false);
    }
    return memories;
  }

  /** Has the memories planned afresh, unless the design has been optimised. */
  public void replanMemories() {
    if (!isOptimized()) {
      memories = null;
      bound = null;
      changed();
    }
  }

  private Design stored() {
    if (stored == null) {
      stored = steps.inferStorage(elaborated, /* again= */ false);
    }
    return stored;
  }

  /**
   * Protects what the constraints name, before it is flattened, merged or inverted. Once a stage
   * has run, that can only be done for what is left.
   */
  public void bindConstraints() {
    if (mapped != null) {
      NumberedGates.requireNone(rtl(), mapped, constraints);
    }
    Design design =
        refined != null
            ? refined
            : ConstraintBinding.withOwnOperators(elaborated, constraints)
                .map(marked -> steps.inferStorage(marked, /* again= */ true))
                .orElseGet(this::stored);
    if (refined == null && ConstraintBinding.namesInnerObjects(constraints)) {
      design = unboundMemories().withRegisterFiles(design);
    }
    Map<ObjectId, Set<Protection>> protections = ConstraintBinding.of(design, constraints);
    if (protections.isEmpty() && bound == null) {
      return;
    }
    if (refined == null) {
      rtl();
      Design flattened =
          steps.flatten(ProtectionBinder.bind(design, protections), /* again= */ true);
      bind(Hierarchy.forgetKeptPins(flattened));
      changed();
    } else if (!ConstraintBinding.areInPlace(design, protections)) {
      setGeneric(Hierarchy.forgetKeptPins(ProtectionBinder.bind(design, protections)));
    }
  }

  private void bind(Design flattened) {
    bound = steps.planMemories(flattened, /* again= */ true);
  }

  private Design latest() {
    return refined != null ? refined : bound != null ? bound.design() : rtl();
  }

  /** Whether the steps to come leave every used register its name, its polarity and a cell. */
  public void setPreservesRegisters(boolean preserves) {
    preservesRegisters = preserves;
  }

  /** What the test commands have said. */
  public ScanSetup scanSetup() {
    return scanSetup == null ? ScanSetup.DEFAULT : scanSetup;
  }

  public void setScanSetup(ScanSetup setup) {
    scanSetup = setup;
    objects = null;
  }

  /**
   * How much of scan the flow is to build, and how many chains unless the setup says; 0 for any.
   */
  public void setScanGlobals(ScanStyle style, int chains) {
    if (scanStyle != style || scanChains != chains) {
      scanStyle = style;
      scanChains = chains;
      objects = null;
    }
  }

  public ScanStyle scanStyle() {
    return scanStyle;
  }

  public TestPorts testPorts() {
    return new TestPorts(scanSetup().orChains(scanChains), rtl().top());
  }

  /** The latest design before mapping. */
  public Design generic() {
    Design latest = latest();
    if (preservesRegisters) {
      latest = latest.transform(PreservedRegisters::protect);
    }
    return marks.applyTo(latest);
  }

  /** The design after the latest step. */
  public Design current() {
    return mapped == null ? generic() : mapped;
  }

  /** The results from which the next stage resumes; none if the design was edited since. */
  public StageResults stageResults() {
    return stageResults == null ? StageResults.from(generic()) : stageResults;
  }

  public boolean hasStageResults() {
    return stageResults != null;
  }

  /** Keeps the results of the stage that has just set the current design. */
  public void setStageResults(StageResults results) {
    stageResults = results;
  }

  /** The current design as one netlist. */
  public Netlist flat() {
    if (flat == null) {
      flat = Hierarchy.flatten(current());
    }
    return flat;
  }

  public boolean isMapped() {
    return mapped != null;
  }

  public boolean isOptimized() {
    return mapped != null || refined != null;
  }

  public void requireMapped() {
    if (mapped == null) {
      throw new InputException(
          Location.NONE,
          "out-of-order",
          "the design is not mapped yet; run do_optimize first, or report_estimate");
    }
  }

  public Constraints constraints() {
    return constraints;
  }

  public DesignObjects objects(Library library) {
    if (objects == null) {
      // Constraints may name the ports of scan chains before those are inserted.
      boolean isScanned = mapped != null && ScanChains.of(mapped).isPresent();
      boolean plansScan = scanStyle == ScanStyle.CHAINS;
      boolean isPlanned = !isScanned && (plansScan || scanSetup != null);
      Supplier<Netlist> withPorts = isPlanned ? testPorts().addedTo(flat(), plansScan) : this::flat;
      objects =
          new DesignObjects(
              isScanned || isPlanned
                  ? TestPorts.withPortsOf(withPorts.get(), elaborated)
                  : elaborated,
              withPorts,
              () -> mapped == null ? Map.of() : WireNames.of(mapped),
              library);
    }
    return objects;
  }

  /** Where in the RTL the cells of the flat design come from. */
  public GateSources sources(Library library) {
    if (sources == null) {
      sources =
          GateSources.of(Hierarchy.flatten(rtl()), InstanceTree.modules(rtl()), flat(), library);
    }
    return sources;
  }

  /** The timing of the mapped design, which callers must not edit. */
  public Timer timer(Library library) {
    if (timing == null
        || !timing.library.equals(library)
        || timing.revision != constraints.revision()) {
      Netlist timed =
          Hierarchy.flattenWithPins(current(), constraints.timedObjects()).orElseGet(this::flat);
      timing =
          new Timing(
              new Timer(
                  Placer.forTiming(GateNetwork.of(timed, library), constraints),
                  library,
                  constraints),
              library,
              constraints.revision());
    }
    return timing.timer;
  }

  public Activity activity() {
    return activity;
  }

  public void setActivity(Activity given) {
    activity = given;
    power = null;
  }

  private PowerAnalysis power(Library library) {
    Timer timer = timer(library);
    if (power == null || power.network() != timer.graph().network()) {
      power = new DesignActivity(this, library).analyse(timer);
    }
    return power;
  }

  /** The {@link #timer}, with its network placed even if no constraint asks for wires. */
  public Timer placed(Library library) {
    Timer timer = timer(library);
    new Placer(constraints.layout(), Workers.SINGLE).placeIfNeeded(timer.graph().network());
    return timer;
  }

  /** Records the placement of a design with kept modules, so that edits do not change it. */
  public void keepPlacement(Library library) {
    if (constraints.wireRc().isPresent() && Hierarchy.hasKeptModules(current())) {
      Netlist top = current().top().copy();
      top.removeAnnotations(DesignPositions.class);
      top.annotate(NamedPositions.of(timer(library).graph().network()));
      mapped = current().transform(module -> module.name().equals(top.name()) ? top : module);
      flat = null;
    }
  }

  /** The design rules that the nets of the {@link #timer}'s network break. */
  public List<RuleViolation> ruleViolations(Library library) {
    Timer timer = timer(library);
    List<RuleViolation> violations = new DesignRules(timer).violations();
    return violations.isEmpty() || !constraints.isEmpty()
        ? violations
        : new DesignRules(DesignRules.timer(timer.graph().network(), library, constraints))
            .violations();
  }

  public Snapshot snapshot(Library library, List<Diagnostic> diagnostics) {
    Optional<Timer> timer = isMapped() ? Optional.of(timer(library)) : Optional.empty();
    return new Snapshot(
        elaborated,
        rtl(),
        memories(),
        current(),
        flat(),
        library,
        timer,
        () -> sources(library),
        () -> power(library),
        Optional.ofNullable(proof),
        diagnostics);
  }

  /** Keeps the outcome of a proof for the reports, until the design changes. */
  public void recordProof(Conclusion outcome) {
    proof = outcome;
  }

  /** Changes the hierarchy: that of the source until something is optimised, then the results'. */
  public void reshape(UnaryOperator<Design> change) {
    reshape(Set.of(), (design, none) -> change.apply(design));
  }

  private void reshape(Set<String> marked, BiFunction<Design, Set<String>, Design> edit) {
    UnaryOperator<Design> change = design -> edit.apply(design, marked);
    if (isOptimized()) {
      refined = Hierarchy.dissolveUnkept(change.apply(generic()));
      mapped = mapped == null ? null : Hierarchy.dissolveUnkept(change.apply(mapped));
    } else {
      setElaborated(change.apply(elaborated));
      edits.add(marked, edit);
    }
    changed();
  }

  private void setElaborated(Design design) {
    elaborated = design;
    stored = null;
    inferred = null;
    memories = null;
    bound = null;
  }

  /** Flattens the modules that pass a test, even if they were to be kept. */
  public void dissolve(Predicate<Netlist> modules) {
    reshape(design -> Hierarchy.release(design, modules));
    renameAgain();
  }

  /** Flattens some instances, now and when their modules are kept later. */
  public void ungroup(List<ObjectId> instances) {
    ungrouped.addAll(instances);
    if (Grouping.instances(isOptimized() ? generic() : elaborated).stream()
        .anyMatch(each -> each.isKept() && ungrouped.contains(each.id()))) {
      reshape(design -> Grouping.ungroup(design, ungrouped));
      renameAgain();
    }
  }

  /** Keeps some instances, whose insides are still optimised. */
  public void keepInstances(List<ObjectId> instances) {
    instances.forEach(ungrouped::remove);
    reshape(design -> Grouping.keep(design, instances));
  }

  /** Keeps the modules that a change marks, and tells whether none of them is flattened already. */
  public boolean keepModules(UnaryOperator<Design> marking) {
    reshape(marking);
    ungroup(List.of());
    if (!isOptimized()) {
      return true;
    }
    Set<ObjectId> settled = new HashSet<>(ungrouped);
    Grouping.instances(generic()).forEach(each -> settled.add(each.id()));
    return Grouping.instances(marking.apply(elaborated)).stream()
        .allMatch(each -> !each.isKept() || settled.contains(each.id()));
  }

  /** Renames the gates, now and whenever they have been named afresh. */
  public void changeNames(Renaming renaming) {
    renamings.add(renaming);
    rename(renaming);
  }

  /** To be called when gates have been named afresh. */
  public void renameAgain() {
    renamings.forEach(this::rename);
  }

  private void rename(Renaming renaming) {
    if (mapped != null) {
      setMapped(renaming.apply(mapped));
    }
  }

  /** Leaves untouched the modules, or instances of modules, with some names. */
  public void keep(List<String> names) {
    if (names.isEmpty()) {
      return;
    }
    Map<String, Netlist> instances = Hierarchy.instances(elaborated);
    Set<String> keptInstances = new HashSet<>();
    for (String name : names) {
      Predicate<Netlist> named = module -> module.header().sourceName().equals(name);
      if (instances.containsKey(name) && instances.get(name).hasBody()) {
        requireUnflattened(name, design -> Hierarchy.instances(design).containsKey(name));
        keptInstances.add(name);
      } else if (elaborated.netlists().stream().filter(Netlist::hasBody).anyMatch(named)) {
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
    if (!isOptimized() && untouchedModules.removeAll(Set.copyOf(names))) {
      setElaborated(edits.withoutMarks(Set.copyOf(names)));
      changed();
    }
  }

  public boolean isKeptUntouched(String moduleOrInstance) {
    return untouchedModules.contains(moduleOrInstance);
  }

  /** Allows or forbids optimisation across an instance's pins; the top's path stands for all. */
  public void setBoundaryOptimization(InstancePath instance, boolean on) {
    boundaries.put(instance, on);
  }

  public boolean optimizesBoundary(InstancePath instance, boolean otherwise) {
    return boundaries.getOrDefault(instance, boundaries.getOrDefault(InstancePath.TOP, otherwise));
  }

  /** May be called from any thread. */
  public void addRunTime(ModuleTime more) {
    runTimes.merge(more.module(), more, ModuleTime::plus);
  }

  /** What optimisation has spent on each module so far. */
  public List<ModuleTime> runTimes() {
    return List.copyOf(runTimes.values());
  }

  public CellMarks marks() {
    return marks;
  }

  public void setDontTouch(String cell, boolean on) {
    marks.setDontTouch(cell, on);
    forgetUnmarkedGates();
  }

  public void setSizeOnly(String cell, boolean on) {
    marks.setSizeOnly(cell, on);
    forgetUnmarkedGates();
  }

  public void setDontRetime(String cell, boolean on) {
    marks.setDontRetime(cell, on);
    if (mapped == null) {
      // Retiming starts again from the design of the first stage, which lacks the mark.
      stageResults = null;
    }
  }

  private void forgetUnmarkedGates() {
    if (stageResults != null) {
      stageResults.gates().clear();
    }
  }

  /** The mapped design with the marks that were set since, for a step that goes on from there. */
  public Design marked() {
    requireMapped();
    Design marked = marks.applyTo(current());
    List<String> gates = NumberedGates.named(constraints);
    if (gates.isEmpty()) {
      return marked;
    }
    forgetUnmarkedGates();
    return NumberedGates.protect(marked, gates);
  }

  private void requireUnflattened(String name, Predicate<Design> hasIt) {
    if (isOptimized() && !hasIt.test(generic())) {
      throw new InputException(
          Location.NONE,
          "out-of-order",
          "'" + name + "' is flattened already; keep it before optimising");
    }
  }

  public void setGeneric(Design result) {
    refined = result;
    mapped = null;
    changed();
  }

  public void setMapped(Design result) {
    mapped = result.transform(InstanceNames::apartFromPorts);
    changed();
  }

  private void changed() {
    stageResults = null;
    flat = null;
    objects = null;
    sources = null;
    timing = null;
    proof = null;
  }
}
