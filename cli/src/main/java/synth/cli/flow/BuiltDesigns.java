package synth.cli.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.base.Spelling;
import synth.cli.read.Libraries;
import synth.cli.read.RemappedCells;
import synth.cli.read.Sources;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.flow.design.Build;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.ModuleSizes;
import synth.flow.design.rtl.InferenceSteps;
import synth.flow.design.rtl.MemoryPlan;
import synth.flow.store.Checkpoint;
import synth.frontend.elaborate.Allowances;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.liberty.CellBehaviour;
import synth.passes.fsm.ReachableStates;
import synth.passes.infer.Inference;
import synth.passes.infer.analysis.Conditions;
import synth.tcl.table.CommandTable;

/** The designs that a session has built from its sources, and which of them is current. */
public final class BuiltDesigns {
  private final Settings settings;
  private final Sources sources;
  private final Libraries libraries;
  private final Diagnostics diagnostics;
  private final Map<String, Build> builds = new LinkedHashMap<>();
  private final Map<Build, Request> requests = new WeakHashMap<>();
  private final Set<Build> keptTooLate = new HashSet<>();
  private @Nullable Build current;

  /** How a design was elaborated, and from which revision of the sources. */
  private record Request(
      String top, List<Parameter> parameters, Elaboration.Options options, int revision) {}

  BuiltDesigns(Settings settings, Sources sources, Libraries libraries, Diagnostics diagnostics) {
    this.settings = settings;
    this.sources = sources;
    this.libraries = libraries;
    this.diagnostics = diagnostics;
  }

  void build(String top, Map<String, String> parameters, Progress progress) {
    List<Parameter> given = new ArrayList<>();
    // A number in place of a name is a position.
    parameters.forEach(
        (name, value) ->
            given.add(new Parameter(name.matches("\\d+") ? "" : name, new Parameter.Typed(value))));
    try {
      Elaboration elaboration = elaboration();
      Design elaborated = ReportedErrors.check(diagnostics, () -> elaboration.run(top, given));
      progress.accept("inference");
      adopt(elaborated);
      current().setParameters(parameters);
      requests.put(current(), new Request(top, given, elaboration.options(), sources.revision()));
    } catch (CompletionException e) {
      throw e.getCause() instanceof ReportedErrors inLibrary ? inLibrary : e;
    }
  }

  /** Makes current a design that was built, or a module inside the current one. */
  public void select(String module) {
    if (builds.containsKey(module)) {
      current = builds.get(module);
      return;
    }
    List<String> known = new ArrayList<>();
    for (Build build : builds.values()) {
      if (build.elaborated().find(module).filter(Netlist::hasBody).isPresent()) {
        adopt(Hierarchy.below(build.elaborated(), module));
        return;
      }
      build.elaborated().netlists().forEach(netlist -> known.add(netlist.name()));
    }
    throw new InputException(
        Location.NONE,
        "unknown-module",
        "no module named '" + module + "' has been built" + Spelling.suggestion(module, known));
  }

  /** The current design. */
  public Build current() {
    if (current == null) {
      throw new InputException(
          Location.NONE,
          "out-of-order",
          "no design has been built; read the sources and run do_build_generic first");
    }
    return current;
  }

  /** A fresh view of the sources that have been read. */
  public Elaboration elaboration() {
    return new Elaboration(
        sources.all(),
        new Elaboration.Options(
            libraries.signatures(),
            settings.isOn(Setting.ALLOW_BLACK_BOXES),
            settings.limits(),
            netlist -> new Conditions(netlist)::canBeTrue,
            settings.allowances()),
        diagnostics);
  }

  /** Whether {@link #select} knows a module. */
  public boolean has(String module) {
    return builds.values().stream()
        .anyMatch(build -> build.elaborated().find(module).filter(Netlist::hasBody).isPresent());
  }

  public boolean hasCurrent() {
    return current != null;
  }

  /** Forgets the designs whose names pass a test. Their sources stay. */
  public void remove(Predicate<String> names) {
    builds.keySet().removeIf(names);
    current = builds.containsValue(current) ? current : null;
  }

  /** The current design as it was built, to try a step on. */
  Build scratchCopy() {
    return new Build(current().elaborated(), new Inferring());
  }

  /** The current design's RTL under another reading, if its sources are still as they were. */
  Optional<MemoryPlan> rtlWith(Allowances.Overlap overlap) {
    Request request = requests.get(current());
    if (request == null || request.revision != sources.revision()) {
      return Optional.empty();
    }
    Inferring steps = new Inferring(current().memories().limits());
    Diagnostics found = steps.diagnostics(/* again= */ true);
    Elaboration.Options options = request.options.with(request.options.allowances().with(overlap));
    Design elaborated =
        ReportedErrors.check(
            found,
            () ->
                new Elaboration(sources.all(), options, found)
                    .run(request.top, request.parameters));
    Design stored = steps.inferStorage(elaborated, /* again= */ true);
    return Optional.of(
        steps.planMemories(steps.flatten(stored, /* again= */ true), /* again= */ true));
  }

  /** Applies the globals that keep modules to the designs that are built already. */
  void keepModules() {
    builds.values().forEach(this::keepModules);
  }

  private void keepModules(Build build) {
    if (build.hierarchy().keepModules(marking())) {
      keptTooLate.remove(build);
    } else {
      keptTooLate.add(build);
    }
  }

  /** Not when the global is set, since it may be meant for the next design. */
  void warnIfKeptTooLate() {
    if (keptTooLate.remove(current())) {
      diagnostics.warning(
          Location.NONE,
          CommandTable.NO_EFFECT,
          "'"
              + current().name()
              + (marking().isPresent()
                  ? "' was flattened before its modules were to be kept; run do_build_generic again"
                  : "' was optimised while its modules were kept; do_dissolve_hierarchy flattens them"));
    }
  }

  /** Applies the memory maps and the limit on memories to the designs that are built already. */
  void replanMemories() {
    builds.values().forEach(Build::replanMemories);
  }

  void restore(Checkpoint checkpoint) {
    adopt(checkpoint.restore(new Inferring(checkpoint.design().memories()), libraries.target()));
  }

  private void adopt(Design elaborated) {
    Build build = new Build(elaborated, new Inferring());
    keepModules(build);
    adopt(build);
  }

  private void adopt(Build build) {
    build.inferred();
    builds.put(build.name(), build);
    current = build;
  }

  /** How the globals mark the modules to keep, if they keep any. */
  private Optional<UnaryOperator<Design>> marking() {
    String limit = settings.text(Setting.KEEP_LARGER_THAN);
    Predicate<Netlist> isRtl = module -> !sources.remapped().contains(module.name());
    if (!limit.equals("none")) {
      long cells = Long.parseLong(limit);
      return Optional.of(
          design -> Hierarchy.keep(design, ModuleSizes.largerThan(design, cells).and(isRtl)));
    }
    return settings.isOn(Setting.KEEP_HIERARCHY)
        ? Optional.of(design -> Hierarchy.keep(design, isRtl))
        : Optional.empty();
  }

  private final class Inferring implements InferenceSteps {
    /** What an optimised design's memories were planned under; else the session's settings hold. */
    private final MemoryPlan.@Nullable Limits earlier;

    Inferring() {
      this(null);
    }

    Inferring(MemoryPlan.@Nullable Limits earlier) {
      this.earlier = earlier;
    }

    @Override
    public Design inferStorage(Design elaborated, boolean again) {
      Diagnostics found = diagnostics(again);
      return ReportedErrors.check(found, () -> Inference.inferStorage(elaborated, found));
    }

    @Override
    public MemoryPlan planMemories(Design inferred, boolean again) {
      String limit = settings.text(Setting.MAX_MEMORY_BITS);
      long mostBits = limit.equals("none") ? Long.MAX_VALUE : Long.parseLong(limit);
      MemoryPlan.Options options =
          new MemoryPlan.Options(libraries.macros(), mostBits, libraries::target);
      MemoryPlan plan =
          new MemoryPlan(inferred, earlier == null ? options : options.under(earlier));
      Diagnostics found = diagnostics(again);
      ReportedErrors.run(found, () -> plan.warn(found));
      return plan;
    }

    private Diagnostics diagnostics(boolean again) {
      Diagnostics found = again ? new Diagnostics(diagnostics::report) : diagnostics;
      if (again) {
        found.silence(warning -> true);
      }
      return found;
    }

    @Override
    public Design flatten(Design stored, boolean again) {
      Diagnostics found = diagnostics(again);
      return ReportedErrors.check(
              found,
              () ->
                  Inference.flatten(
                      stored,
                      /* keepHierarchy= */ false,
                      ReachableStates::new,
                      name -> CellBehaviour.find(libraries.target(), name),
                      found))
          .transform(RemappedCells::nameRegisters);
    }
  }
}
