package synth.flow.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Workers;
import synth.equiv.Conclusion;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.names.WireNames;
import synth.flow.trace.GateSources;
import synth.gateopt.place.Placer;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.ScanChains;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.Library;
import synth.sdc.objects.DesignObjects;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.power.PowerAnalysis;
import synth.timing.rules.DesignRules;
import synth.timing.rules.RuleViolation;

/** What is worked out from the current form of a {@link Build}, and kept until that changes. */
public final class DesignViews {
  private final Build build;
  private @Nullable Netlist flat;
  private @Nullable DesignObjects objects;
  private @Nullable GateSources sources;
  private @Nullable Timing timing;
  private @Nullable PowerAnalysis power;
  private @Nullable BrokenRules broken;
  private @Nullable Conclusion proof;

  /** The timing of a design that may become the current one. */
  private @Nullable Timing foreseen;

  /** A timer, and what it holds for. {@code revision} is that of the constraints. */
  private record Timing(Design design, Netlist flat, Timer timer, Library library, int revision) {}

  private record BrokenRules(Timer timer, List<RuleViolation> violations) {}

  DesignViews(Build build) {
    this.build = build;
  }

  /** What queries find. Constraints may name the ports of scan chains before those are inserted. */
  public DesignObjects objects(Library library) {
    if (objects == null) {
      boolean isScanned = build.isMapped() && ScanChains.of(build.current()).isPresent();
      boolean plansScan = build.scan().style() == ScanStyle.CHAINS;
      boolean isPlanned = !isScanned && (plansScan || build.scan().given() != null);
      Supplier<Netlist> withPorts =
          isPlanned ? build.testPorts().addedTo(flat(), plansScan) : this::flat;
      objects =
          new DesignObjects(
              isScanned || isPlanned
                  ? TestPorts.withPortsOf(withPorts.get(), build.elaborated())
                  : build.elaborated(),
              withPorts,
              () -> build.isMapped() ? WireNames.of(build.current()) : Map.of(),
              library);
    }
    return objects;
  }

  /** The current design as one netlist. */
  public Netlist flat() {
    if (flat == null) {
      flat = Hierarchy.flatten(build.current());
    }
    return flat;
  }

  /** Where in the RTL the cells of the flat design come from. */
  public GateSources sources(Library library) {
    if (sources == null) {
      sources =
          GateSources.of(
              Hierarchy.flatten(build.rtl()), InstanceTree.modules(build.rtl()), flat(), library);
    }
    return sources;
  }

  /** The timing of the mapped design, which callers must not edit. */
  public Timer timer(Library library) {
    if (timing == null
        || !timing.library.equals(library)
        || timing.revision != build.constraints().revision()) {
      timing = time(build.current(), flat(), library);
    }
    return timing.timer;
  }

  /** The timing of another mapped design. It serves again if that becomes the current one. */
  public Timer timerOf(Design mapped, Library library) {
    foreseen = null;
    foreseen = time(mapped, Hierarchy.flatten(mapped), library);
    return foreseen.timer;
  }

  private Timing time(Design design, Netlist whole, Library library) {
    Constraints constraints = build.constraints();
    Netlist timed = Hierarchy.flattenWithPins(design, constraints.timedObjects()).orElse(whole);
    GateNetwork network = Placer.forTiming(GateNetwork.of(timed, library), constraints);
    return new Timing(
        design, whole, new Timer(network, library, constraints), library, constraints.revision());
  }

  private PowerAnalysis power(Library library) {
    Timer timer = timer(library);
    if (power == null || power.network() != timer.graph().network()) {
      power = new DesignActivity(build, library).analyse(timer);
    }
    return power;
  }

  /** The {@link #timer}, with its network placed even if no constraint asks for wires. */
  public Timer placed(Library library) {
    Timer timer = timer(library);
    new Placer(build.constraints().layout(), Workers.SINGLE).placeIfNeeded(timer.graph().network());
    return timer;
  }

  /** The design rules that the nets of the {@link #timer}'s network break. */
  public List<RuleViolation> ruleViolations(Library library) {
    Timer timer = timer(library);
    if (broken == null || broken.timer != timer) {
      List<RuleViolation> violations = new DesignRules(timer).violations();
      if (!violations.isEmpty() && build.constraints().isEmpty()) {
        GateNetwork network = timer.graph().network();
        violations =
            new DesignRules(DesignRules.timer(network, library, build.constraints())).violations();
      }
      broken = new BrokenRules(timer, List.copyOf(violations));
    }
    return broken.violations;
  }

  public Snapshot snapshot(Library library, List<Diagnostic> diagnostics) {
    Optional<Timer> timer = build.isMapped() ? Optional.of(timer(library)) : Optional.empty();
    return new Snapshot(
        build.elaborated(),
        build.rtl(),
        build.memories(),
        build.current(),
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

  void forgetObjects() {
    objects = null;
  }

  void forgetPower() {
    power = null;
  }

  void forgetFlat() {
    flat = null;
  }

  void forgetAll() {
    flat = null;
    objects = null;
    sources = null;
    timing = null;
    broken = null;
    proof = null;
    if (foreseen != null && build.isMapped()) {
      if (List.copyOf(foreseen.design.netlists()).equals(List.copyOf(build.current().netlists()))) {
        timing = foreseen;
        flat = foreseen.flat;
      }
      foreseen = null;
    }
  }
}
