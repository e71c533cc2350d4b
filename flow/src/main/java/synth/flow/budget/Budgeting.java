package synth.flow.budget;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.flow.design.hierarchy.Hierarchy;
import synth.gateopt.place.Placer;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.annotation.KeptNet;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.analysis.ClockedSlacks;
import synth.timing.analysis.ClockedSlacks.Edge;
import synth.timing.analysis.ClockedSlacks.Worst;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.exceptions.ExceptedPaths;

/**
 * Times a mapped design as a whole, and cuts a {@link Budget} for each instance from that.
 *
 * <p>The delays at an instance's pins are first fitted so that its module, timed alone, has at each
 * pin the slack that the design has there. That covers latencies, uncertainties and the exceptions
 * that name other parts, whatever they are. Each side of a pin then gets its share of the slack.
 */
public final class Budgeting {
  /** The step, in FO4 delays, of the delays on paths that miss their required times. */
  private static final double FINE_STEP = 1.0 / 16;

  /** A path with slack gets steps of up to this part of what an FO4 delay of it may grow by. */
  private static final double STEP_OF_SHARE = 0.25;

  private final Design design;
  private final Library library;
  private final Constraints constraints;
  private final double fo4Delay;
  private final Map<InstancePath, Netlist> modules;
  private final Timer timer;
  private final Map<Target, Integer> pinNets = new HashMap<>();
  private @Nullable PinViews views;

  /** What only budgets need of the design's timing. A design that meets it is asked for none. */
  private record PinViews(
      ClockedSlacks slacks, BoundaryWires wires, PathShares shares, BitSet exceptedNets) {}

  public Budgeting(Design mapped, Library library, Constraints given, double fo4Delay) {
    design = mapped;
    this.library = library;
    this.fo4Delay = fo4Delay;
    modules = InstanceTree.modules(mapped);
    List<Target> pins = new ArrayList<>();
    modules.forEach(
        (path, module) -> {
          for (Port port : path.isTop() ? List.<Port>of() : module.ports()) {
            for (int bit = 0; bit < port.width(); bit++) {
              pins.add(Target.pin(path + "/" + port.bitName(bit)));
            }
          }
        });
    Netlist flat =
        Hierarchy.flattenWithPins(mapped, pins).orElseGet(() -> Hierarchy.flatten(mapped));
    GateNetwork network = Placer.forTiming(GateNetwork.of(flat, library), given);
    network
        .annotations(KeptNet.class)
        .forEach(kept -> pinNets.put(Target.of(kept.object()), kept.net().get(0)));
    timer = new Timer(network, library, given);
    constraints = given.copy();
    if (given.all(Constraint.WireLoadModel.class).stream()
        .noneMatch(model -> model.targets().contains(Target.DESIGN))) {
      // A module alone would get the model for its own area.
      library
          .defaultWireLoad(network.area())
          .ifPresent(
              model ->
                  constraints.add(
                      new Constraint.WireLoadModel(
                          model.name(), List.of(Target.DESIGN), MinMax.BOTH)));
    }
  }

  /** The timing of the whole design. */
  public Timer timer() {
    return timer;
  }

  /** The instances that hold a gate on a path that misses its required time. */
  public Set<InstancePath> violatingInstances() {
    GateNetwork network = timer.graph().network();
    Set<InstancePath> violating = new HashSet<>();
    for (int net = 0; net < network.netCount(); net++) {
      int gate = network.driver(net);
      if (gate != GateNetwork.NONE
          && network.kind(gate) != GateNetwork.Kind.BUS
          && Math.min(timer.slack(net, RISE), timer.slack(net, FALL)) < 0) {
        List<String> steps = network.origin(gate).id().path().instances();
        while (!modules.containsKey(new InstancePath(steps))) {
          steps = steps.subList(0, steps.size() - 1);
        }
        violating.add(new InstancePath(steps));
      }
    }
    return violating;
  }

  /** Times a module alone. */
  public Timer time(GateNetwork module, Budget budget) {
    return new Timer(module, library, budget.toConstraints(design::find));
  }

  /**
   * The budget of the instance at a path. Threads may ask for those of different modules at once.
   *
   * @param module its gates in the design
   * @param demand how many times its share of a negative slack it is asked to recover
   */
  public Budget of(InstancePath path, GateNetwork module, double demand) {
    return fitting(path, module).run(demand);
  }

  /** Only this part asks the timer of the whole design, which works out much on demand. */
  private synchronized Fitting fitting(InstancePath path, GateNetwork module) {
    if (views == null) {
      views =
          new PinViews(
              new ClockedSlacks(timer),
              new BoundaryWires(timer),
              new PathShares(timer),
              new ExceptedPaths(constraints).netsIn(timer.graph().network()));
    }
    return new Fitting(path, module, views);
  }

  /**
   * One pin's budget while its delays are being worked out.
   *
   * @param before the delay up to the pin that optimisation can change
   */
  private record Crossing(
      ModuleBoundary.Bit bit,
      int net,
      double before,
      double after,
      Map<Edge, Worst> paths,
      Map<Edge, Double> delays,
      PinBudget electrical) {}

  private final class Fitting {
    private final GateNetwork module;
    private final List<Crossing> crossings = new ArrayList<>();
    private final Budget inner;
    private final ClockedSlacks slacks;
    private final BoundaryWires wires;
    private final PathShares shares;
    private final BitSet exceptedNets;

    Fitting(InstancePath path, GateNetwork module, PinViews views) {
      this.module = module;
      slacks = views.slacks;
      wires = views.wires;
      shares = views.shares;
      exceptedNets = views.exceptedNets;
      ModuleBoundary boundary = new ModuleBoundary(design, path, module);
      Map<Edge, List<Target>> entering = new TreeMap<>();
      Set<String> launching = new HashSet<>();
      List<Target> ideal = new ArrayList<>();
      for (ModuleBoundary.Bit bit : boundary.bits) {
        Crossing crossing = crossing(bit);
        crossings.add(crossing);
        crossing.paths.keySet().forEach(edge -> launching.add(edge.clock()));
        if (bit.isInput() && !Net.isConstant(crossing.net)) {
          slacks
              .clocksOn(crossing.net)
              .forEach(
                  edge ->
                      entering.computeIfAbsent(edge, unused -> new ArrayList<>()).add(bit.inner()));
          if (timer.isIdeal(crossing.net)) {
            ideal.add(bit.inner());
          }
        }
      }
      Budget own =
          new InnerConstraints(constraints, path, boundary.children, entering, launching).budget();
      Stream<Constraint> marks =
          ideal.isEmpty()
              ? Stream.of()
              : Stream.of(new Constraint.Mark(Constraint.Mark.Kind.IDEAL_NETWORK, ideal));
      inner =
          new Budget(
              own.clocks(),
              own.period(),
              Stream.concat(own.commands().stream(), marks).toList(),
              List.of());
    }

    private Crossing crossing(ModuleBoundary.Bit bit) {
      int net = pinNets.getOrDefault(bit.outer(), Net.X);
      Map<Edge, Worst> paths =
          Net.isConstant(net) || timer.carriesClock(net) ? Map.of() : slacks.through(net);
      Map<Edge, Double> delays = new TreeMap<>();
      paths.forEach((launch, worst) -> delays.put(launch, bit.isInput() ? worst.arrival() : 0));
      // A parent buffers the readers behind a port, so to the module itself they count as one.
      boolean isPort = bit.inner().kind() == Target.Kind.PORT;
      Double fanout =
          !wires.takesBuffers(net)
              ? null
              : Double.valueOf(bit.isInput() ? 0 : isPort ? 1 : wires.fanoutAfter(net));
      PinBudget electrical =
          bit.isInput()
              ? new PinBudget(
                  bit.inner(),
                  wires.drive(net),
                  wires.loadBefore(net),
                  fanout,
                  slacks.constantOn(net).orElse(null),
                  exceptedNets.get(net),
                  Map.of())
              : new PinBudget(
                  bit.inner(),
                  /* drive= */ null,
                  wires.loadAfter(net),
                  fanout,
                  /* constant= */ null,
                  /* isExcepted= */ false,
                  Map.of());
      double before = paths.isEmpty() ? 0 : shares.before(net);
      double after = paths.isEmpty() ? 0 : shares.after(net);
      return new Crossing(bit, net, before, after, paths, delays, electrical);
    }

    Budget run(double demand) {
      // Arrivals come first, with the delay of each driver taken off.
      Timer alone = time(module, budget());
      ClockedSlacks first = new ClockedSlacks(alone);
      for (Crossing input : side(/* isInput= */ true)) {
        first
            .through(input.bit.place())
            .forEach(
                (launch, local) ->
                    input.delays.computeIfPresent(
                        launch, (key, arrival) -> 2 * arrival - local.arrival()));
      }
      fitOutputs();
      if (fitInputs() > FINE_STEP * fo4Delay) {
        fitOutputs();
      }
      crossings.forEach(
          crossing ->
              crossing.paths.forEach(
                  (launch, worst) ->
                      crossing.delays.computeIfPresent(
                          launch,
                          (key, fitted) -> allot(crossing, fitted, worst.slack(), demand))));
      return budget();
    }

    private Budget budget() {
      return inner.withPins(
          crossings.stream().map(each -> each.electrical.withDelays(each.delays)).toList());
    }

    private List<Crossing> side(boolean isInput) {
      return crossings.stream().filter(each -> each.bit.isInput() == isInput).toList();
    }

    private void fitOutputs() {
      ClockedSlacks alone = new ClockedSlacks(time(module, budget()));
      for (Crossing output : side(/* isInput= */ false)) {
        Map<Edge, Double> local = alone.atOutput(output.bit.place());
        output.paths.forEach(
            (launch, worst) ->
                output.delays.merge(
                    launch,
                    local.getOrDefault(Budget.capturing(launch), worst.slack()) - worst.slack(),
                    Double::sum));
      }
    }

    /** Returns the largest change. */
    private double fitInputs() {
      ClockedSlacks alone = new ClockedSlacks(time(module, budget()));
      double largest = 0;
      for (Crossing input : side(/* isInput= */ true)) {
        Map<Edge, Worst> local = alone.through(input.bit.place());
        for (Map.Entry<Edge, Worst> path : input.paths.entrySet()) {
          double error =
              local.getOrDefault(path.getKey(), path.getValue()).slack() - path.getValue().slack();
          input.delays.merge(path.getKey(), error, Double::sum);
          largest = Math.max(largest, Math.abs(error));
        }
      }
      return largest;
    }

    /** A fitted delay with the other side's share of the slack, rounded. */
    private double allot(Crossing crossing, double fitted, double slack, double demand) {
      // Even a side with no logic gets some slack to spend, but is not asked to find any.
      double least = slack > 0 ? fo4Delay : Double.MIN_NORMAL;
      double before = crossing.before + least;
      double after = crossing.after + least;
      double weight = slack > 0 ? 1 : demand;
      boolean isWire = !crossing.bit.isInput() && isFedByInput(crossing.bit.place());
      double upstream =
          crossing.bit.isInput() || isWire
              ? 1 - Math.min(1, weight * after / (before + after))
              : Math.min(1, weight * before / (before + after));
      double delay = fitted + slack * (crossing.bit.isInput() ? upstream : 1 - upstream);
      double step =
          Math.scalb(
              1.0,
              Math.getExponent(
                  Math.max(
                      FINE_STEP * fo4Delay, STEP_OF_SHARE * slack * fo4Delay / (before + after))));
      // Nothing can make a wire faster, so rounding must not fail it.
      return step * (Math.rint(delay / step) - (isWire ? 2 : 0)) + 0.0;
    }

    private boolean isFedByInput(int pin) {
      int driver = module.driver(module.netOf(pin));
      return driver != GateNetwork.NONE && !module.isCell(driver) && !isTopInput(driver);
    }

    private boolean isTopInput(int gate) {
      return module.kind(gate) == GateNetwork.Kind.INPUT
          && module.header().name().equals(design.top().name());
    }
  }
}
