package synth.flow.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.flow.design.edit.CellMarks;
import synth.flow.design.edit.NumberedGates;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.names.InstanceNames;
import synth.flow.design.names.Renaming;
import synth.flow.design.rtl.ConstraintBinding;
import synth.flow.design.rtl.InferenceSteps;
import synth.flow.design.rtl.MemoryPlan;
import synth.flow.design.rtl.PreservedRegisters;
import synth.flow.design.rtl.RtlForms;
import synth.gateopt.place.NamedPositions;
import synth.gateopt.scan.ScanSetup;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Protection;
import synth.ir.annotation.DesignPositions;
import synth.ir.hierarchy.ProtectionBinder;
import synth.liberty.Library;
import synth.timing.activity.Activity;
import synth.timing.constraints.Constraints;

/**
 * One top on its way from source to gates: elaborated, inferred, perhaps refined as a generic
 * netlist, and mapped. A step that fails or is interrupted changes nothing here.
 */
public final class Build {
  private final Constraints constraints;
  private final HierarchyChoices hierarchy;
  private final DesignViews views = new DesignViews(this);
  private final CellMarks marks = new CellMarks();
  private final List<Renaming> renamings = new ArrayList<>();
  private final RunTimes runTimes = new RunTimes();

  private RtlForms forms;
  private @Nullable Design refined;
  private @Nullable Design mapped;
  private @Nullable StageResults stageResults;
  private boolean preservesRegisters;
  private Activity activity = Activity.NONE;
  private Map<String, String> parameters = Map.of();
  private ScanRequest scan = ScanRequest.NONE;

  /**
   * All that a checkpoint keeps of a build, apart from its constraints and stage results.
   *
   * @param bound the design that constraints were bound to, before its memories are built
   * @param memories what those were planned under, once that can no longer change
   */
  public record State(
      Design elaborated,
      @Nullable Design bound,
      MemoryPlan.@Nullable Limits memories,
      @Nullable Design refined,
      @Nullable Design mapped,
      Map<String, String> parameters,
      CellMarks.State marks,
      HierarchyChoices.State hierarchy,
      List<Renaming> renamings,
      Activity activity,
      boolean preservesRegisters,
      @Nullable ScanSetup scan) {}

  public Build(Design elaborated, InferenceSteps steps) {
    forms = new RtlForms(elaborated, steps);
    hierarchy = new HierarchyChoices(this, elaborated);
    constraints = new Constraints(name -> latest().find(name));
  }

  public Build(State state, InferenceSteps steps) {
    this(state.elaborated, steps);
    if (state.bound != null) {
      forms.setBound(state.bound);
    }
    refined = state.refined;
    mapped = state.mapped;
    parameters = state.parameters;
    marks.addAll(state.marks);
    hierarchy.addAll(state.hierarchy);
    renamings.addAll(state.renamings);
    activity = state.activity;
    preservesRegisters = state.preservesRegisters;
    scan = new ScanRequest(state.scan, ScanStyle.NONE, /* chains= */ 0);
  }

  /** The same generic design under the same constraints, to be optimised on trial. */
  public Build(Build original) {
    forms = original.forms.copy();
    hierarchy = new HierarchyChoices(this, forms.elaborated());
    hierarchy.addAll(original.hierarchy.state());
    constraints = original.constraints;
    marks.addAll(original.marks.state());
    activity = original.activity;
    refined = original.refined;
    scan = original.scan.onTrial();
  }

  public State state() {
    return new State(
        elaborated(),
        forms.bound().orElse(null),
        isOptimized() ? memories().limits() : null,
        refined,
        mapped,
        parameters,
        marks.state(),
        hierarchy.state(),
        renamings,
        activity,
        preservesRegisters,
        scan.given());
  }

  public HierarchyChoices hierarchy() {
    return hierarchy;
  }

  public DesignViews views() {
    return views;
  }

  public RunTimes runTimes() {
    return runTimes;
  }

  /** The modules before inference and flattening. */
  public Design elaborated() {
    return forms.elaborated();
  }

  /** The flattened design whose memories are still cells. */
  public Design inferred() {
    return forms.inferred();
  }

  /** That design with its memories built, which no optimisation has touched. */
  public Design rtl() {
    return forms.rtl();
  }

  /** How the memories are built. Its design is what a netlist is proved against. */
  public MemoryPlan memories() {
    return forms.memories();
  }

  /** Has the memories planned afresh, unless the design has been optimised. */
  public void replanMemories() {
    if (!isOptimized()) {
      forms.forgetMemories();
      changed();
    }
  }

  /**
   * Protects what the constraints name, before it is flattened, merged or inverted. Once a stage
   * has run, that can only be done for what is left.
   */
  public void bindConstraints() {
    if (mapped != null) {
      NumberedGates.requireNone(rtl(), mapped, constraints);
    }
    if (refined == null) {
      if (forms.bind(constraints)) {
        changed();
      }
      return;
    }
    Map<ObjectId, Set<Protection>> protections = ConstraintBinding.of(refined, constraints);
    if (!ConstraintBinding.areInPlace(refined, protections)) {
      setGeneric(Hierarchy.forgetKeptPins(ProtectionBinder.bind(refined, protections)));
    }
  }

  private Design latest() {
    return refined != null ? refined : forms.latest();
  }

  public ScanRequest scan() {
    return scan;
  }

  public void setScan(ScanRequest request) {
    if (!request.equals(scan)) {
      scan = request;
      views.forgetObjects();
    }
  }

  public void setScanSetup(ScanSetup setup) {
    setScan(scan.with(setup));
  }

  public TestPorts testPorts() {
    return scan.ports(rtl().top());
  }

  public String name() {
    return elaborated().top().name();
  }

  /** The values that the top's parameters were given, as the user wrote them. */
  public Map<String, String> parameters() {
    return parameters;
  }

  public void setParameters(Map<String, String> given) {
    parameters = new LinkedHashMap<>(given);
  }

  /** Whether the steps to come leave every used register its name, its polarity and a cell. */
  public void setPreservesRegisters(boolean preserves) {
    preservesRegisters = preserves;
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

  public Activity activity() {
    return activity;
  }

  public void setActivity(Activity given) {
    activity = given;
    views.forgetPower();
  }

  /** Records the placement of a design with kept modules, so that edits do not change it. */
  public void keepPlacement(Library library) {
    if (constraints.wireRc().isPresent() && Hierarchy.hasKeptModules(current())) {
      Netlist top = current().top().copy();
      top.removeAnnotations(DesignPositions.class);
      top.annotate(NamedPositions.of(views.timer(library).graph().network()));
      mapped = current().transform(module -> module.name().equals(top.name()) ? top : module);
      views.forgetFlat();
    }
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

  public void setGeneric(Design result) {
    refined = result;
    mapped = null;
    changed();
  }

  public void setMapped(Design result) {
    mapped = result.transform(InstanceNames::apartFromPorts);
    changed();
  }

  void setElaborated(Design design) {
    forms = forms.of(design);
    changed();
  }

  /** Makes the same change to the generic and the mapped design. */
  void changeResults(UnaryOperator<Design> change) {
    refined = change.apply(generic());
    mapped = mapped == null ? null : change.apply(mapped);
    changed();
  }

  private void changed() {
    stageResults = null;
    views.forgetAll();
  }
}
