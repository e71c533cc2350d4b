package synth.flow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.ReportedErrors;
import synth.base.Workers;
import synth.flow.ModuleStep.Kind;
import synth.flow.budget.TimingBudget;
import synth.flow.design.ModuleTime;
import synth.flow.design.RunTimes;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.NetworkMarks;
import synth.flow.runner.PassRunner;
import synth.flow.store.ModuleCache;
import synth.gateopt.network.Technology;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.format.NetlistText;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.Library;
import synth.passes.Goal;
import synth.passes.word.ClockGatingStyle;
import synth.techmap.netlist.ClockGate;
import synth.techmap.netlist.ModuleControlPorts;
import synth.timing.activity.Activity;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraints;

/**
 * Runs a step on some modules of a design side by side, or takes its results from the cache. Their
 * warnings come in the modules' order.
 */
final class ModuleRunner {
  /** A module, and what it is to be optimised for. */
  record Job(Netlist module, TimingBudget budget) {}

  /**
   * What all steps of a run work with.
   *
   * @param rtl the design after whose signals nets are named
   * @param wanted whether this run is to do a step on a module; if not, the module stays as it is
   */
  record Run(
      PassRunner passes,
      FlowOptions options,
      Library library,
      Supplier<Technology> technology,
      Design rtl,
      Constraints constraints,
      Activity activity,
      Optional<ModuleCache> cache,
      BiPredicate<Kind, Netlist> wanted,
      RunTimes times) {
    private Run forParts(Design parts) {
      return new Run(
          passes.startingFrom(parts),
          options,
          library,
          technology,
          rtl,
          constraints,
          activity,
          cache,
          wanted,
          times);
    }
  }

  /**
   * All that a job's result depends on, apart from its modules, the library and the program.
   *
   * @param childPins the names of the pins of what the module instantiates
   * @param located the module with its locations, if the result is to hold them as text
   */
  private record Request(
      Kind step,
      FlowOptions options,
      TimingBudget budget,
      String variant,
      Activity activity,
      boolean isTop,
      boolean hasUnsafePorts,
      Set<ModuleControlPorts.Name> controlPorts,
      List<String> childPins,
      String located) {}

  private static final FlowOptions DRAFT =
      new FlowOptions(
          Goal.DELAY,
          Effort.LOW,
          /* findMachines= */ false,
          /* clockGating= */ false,
          ClockGatingStyle.USUAL,
          /* retime= */ false,
          /* fromReset= */ false,
          /* boundaryOptimization= */ false,
          /* bufferPorts= */ false,
          /* regionSize= */ null,
          Set.of());

  private final Run run;
  private final Design start;
  private final Optional<ClockGate> clockGate;
  private final ModuleControlPorts controlPorts;
  private final NetworkMarks marks;
  private final Optional<Mark> topMark;
  private final boolean hasUnsafePorts;

  /** For the modules that come from a generic design. */
  ModuleRunner(Run run, Design start, Optional<ClockGate> clockGate) {
    this(run, start, clockGate, Optional.empty());
  }

  private ModuleRunner(
      Run run, Design start, Optional<ClockGate> clockGate, Optional<Mark> topMark) {
    this.topMark = topMark;
    this.run = run;
    this.start = start;
    this.clockGate = clockGate;
    controlPorts = ModuleControlPorts.of(start, run.library);
    marks = new NetworkMarks(start, run.constraints, run.library);
    hasUnsafePorts = run.options.retime() && RetimingTarget.hasUnsafePorts(start);
  }

  /**
   * The same for the parts that a flat design has been split into, with a mark for their parent.
   */
  ModuleRunner forParts(Design parts, Mark onParent) {
    return new ModuleRunner(run.forParts(parts), parts, clockGate, Optional.of(onParent));
  }

  Run run() {
    return run;
  }

  FlowOptions options() {
    return run.options;
  }

  Workers workers() {
    return run.passes.context().workers();
  }

  /** What {@code work} finds out from some modules and a question alone, or the cache knows. */
  <R extends Record> R answer(
      List<Netlist> modules, Record question, Class<R> type, Supplier<R> work) {
    return run.cache.map(cache -> cache.answer(modules, question, type, work)).orElseGet(work);
  }

  /** Runs a step on each module of a design. */
  Design each(Design design, ModuleStep step, Function<Netlist, TimingBudget> budgets) {
    List<Job> jobs =
        design.netlists().stream()
            .filter(Netlist::hasBody)
            .map(module -> new Job(module, budgets.apply(module)))
            .toList();
    Iterator<Netlist> results = run(step, jobs).iterator();
    return design.transform(module -> results.next());
  }

  List<Netlist> run(ModuleStep step, List<Job> jobs) {
    Diagnostics diagnostics = run.passes.context().diagnostics();
    List<Diagnostics> findings = Stream.generate(Diagnostics::new).limit(jobs.size()).toList();
    List<Integer> wanted =
        IntStream.range(0, jobs.size())
            .filter(index -> run.wanted.test(step.kind(), jobs.get(index).module))
            .boxed()
            // The largest first, so that the threads end together.
            .sorted(Comparator.comparingInt(index -> -jobs.get(index).module.netCount()))
            .toList();
    Netlist[] results = jobs.stream().map(Job::module).toArray(Netlist[]::new);
    ReportedErrors.run(
        diagnostics,
        () -> {
          try (RunTimes.Step times = run.times.beginStep()) {
            run.passes.inParallel(
                wanted,
                (own, index) ->
                    results[index] =
                        timed(
                            step,
                            marked(jobs.get(index)),
                            own.reportingTo(findings.get(index)),
                            times));
          } finally {
            findings.stream()
                .flatMap(each -> each.all().stream())
                .filter(
                    found ->
                        step.kind() != Kind.DRAFT || found.severity() == Diagnostic.Severity.ERROR)
                .forEach(diagnostics::report);
          }
        });
    return List.of(results);
  }

  private Job marked(Job job) {
    Stream<Mark> own =
        topMark.filter(mark -> job.module.name().equals(start.top().name())).stream();
    return new Job(job.module, job.budget.withMarks(Stream.concat(own, marks.of(job.module))));
  }

  private Netlist timed(ModuleStep step, Job job, PassRunner own, RunTimes.Step times) {
    long began = System.nanoTime();
    AtomicBoolean isBuilt = new AtomicBoolean();
    Function<PassRunner, Netlist> build =
        passes -> {
          isBuilt.set(true);
          return build(step, job, passes);
        };
    Netlist result =
        run.cache.isPresent() && step.kind().isCached()
            ? cached(run.cache.get(), step, job, build, own)
            : build.apply(own);
    times.add(
        new ModuleTime(
            job.module.name(),
            Duration.ofNanos(System.nanoTime() - began),
            /* steps= */ 1,
            isBuilt.get() ? 0 : 1));
    return result;
  }

  private Netlist build(ModuleStep step, Job job, PassRunner own) {
    FlowOptions options = optionsOf(step.kind());
    ModuleTarget target =
        new ModuleTarget(
            run.technology,
            job.budget.toConstraints(start::find),
            controlPorts,
            clockGate.filter(gate -> options.clockGating()),
            /* power= */ Optional.empty(),
            hasUnsafePorts,
            /* isTop= */ job.module.name().equals(start.top().name()),
            options);
    if (options.goal() == Goal.POWER) {
      target =
          target.with(
              PowerTarget.of(
                  target.technology(),
                  target.constraints(),
                  activityOf(job.module),
                  target.objective()));
    }
    return step.work()
        .apply(Flow.of(target, step.kind() == Kind.DRAFT ? own.unobserved() : own), job.module);
  }

  /** A module with several instances is given the activity of the first. */
  private Activity activityOf(Netlist module) {
    String name = Hierarchy.originalOf(module, start).orElse(module).name();
    return InstanceTree.modules(start).entrySet().stream()
        .filter(instance -> instance.getValue().name().equals(name) && !instance.getKey().isTop())
        .findFirst()
        .map(instance -> run.activity.inside(instance.getKey().toString()))
        .orElse(run.activity);
  }

  private FlowOptions optionsOf(Kind step) {
    return step == Kind.DRAFT ? DRAFT : run.options;
  }

  /** A stored result gives the warnings, and asks for the passes, that building it did. */
  private Netlist cached(
      ModuleCache cache,
      ModuleStep step,
      Job job,
      Function<PassRunner, Netlist> build,
      PassRunner own) {
    Diagnostics diagnostics = own.context().diagnostics();
    ModuleCache.Result result =
        cache.result(
            forms(step.kind(), job.module),
            request(step.kind(), step.variant().apply(job.module), job),
            () -> {
              Set<String> asked = ConcurrentHashMap.newKeySet();
              Netlist module = build.apply(own.noting(asked::add));
              return new ModuleCache.Result(module, diagnostics.all(), asked);
            });
    result.diagnostics().forEach(diagnostics::report);
    result.passes().forEach(own::runs);
    return result.module();
  }

  /** A module, and those of its earlier forms that a step looks at. */
  private List<Netlist> forms(Kind step, Netlist module) {
    List<Netlist> forms = new ArrayList<>(List.of(module));
    if (step == Kind.REPAIR) {
      Hierarchy.originalOf(module, start).ifPresent(forms::add);
    }
    if (step == Kind.GATES || step == Kind.REPAIR) {
      run.rtl.find(module.name()).ifPresent(forms::add);
    }
    return forms;
  }

  private Request request(Kind step, String variant, Job job) {
    Netlist module = job.module;
    Set<String> neighbours = new HashSet<>(Set.of(module.name()));
    List<String> childPins = new ArrayList<>();
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance instance
          && neighbours.add(instance.module())) {
        for (Port port : start.find(instance.module()).map(Netlist::ports).orElse(List.of())) {
          childPins.add(port.name() + " " + port.range());
        }
      }
    }
    Set<ModuleControlPorts.Name> controls = new HashSet<>(controlPorts.names());
    controls.removeIf(name -> !neighbours.contains(name.module()));
    return new Request(
        step,
        // A draft has its own options, but leaves out the passes that the user skips.
        optionsOf(step).skipping(run.options.skippedPasses()),
        job.budget,
        variant,
        optionsOf(step).goal() == Goal.POWER ? activityOf(module) : Activity.NONE,
        module.name().equals(start.top().name()),
        hasUnsafePorts,
        controls,
        childPins,
        optionsOf(step).retime() ? NetlistText.of(module) : "");
  }
}
