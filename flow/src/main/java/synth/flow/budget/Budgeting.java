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
import org.jspecify.annotations.Nullable;
import synth.flow.budget.Surroundings.Crossing;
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
import synth.techmap.gates.GateLibrary;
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
 * Times a mapped design as a whole, and finds the {@link Surroundings} of each instance in that.
 */
public final class Budgeting {
  /**
   * The step of times, as a share of the slack or of an FO4 delay. Like instances so get the same
   * surroundings, and keep them when a far part of the design changes.
   */
  private static final double PRECISION = 1.0 / 32;

  private final Design design;
  private final GateLibrary gates;
  private final Constraints constraints;

  private final Map<InstancePath, Netlist> modules;
  private final Timer timer;
  private final Map<Target, Integer> pinNets = new HashMap<>();
  private @Nullable PinViews views;

  /** What only budgets need of the design's timing. A design that meets it is asked for none. */
  private record PinViews(
      ClockedSlacks slacks, BoundaryWires wires, PathShares shares, BitSet exceptedNets) {}

  public Budgeting(Design mapped, GateLibrary gates, Constraints given) {
    design = mapped;
    this.gates = gates;
    Library library = gates.cells();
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

  public MappedModule module(Netlist body, MappedModule.EarlierBudgets earlier) {
    return new MappedModule(design, gates, body, earlier);
  }

  /**
   * Those of some instances of a body. Threads take turns, as the timer works much out on demand.
   */
  public synchronized List<Surroundings> surroundings(
      MappedModule module, List<InstancePath> instances) {
    if (views == null) {
      views =
          new PinViews(
              new ClockedSlacks(timer),
              new BoundaryWires(timer),
              new PathShares(timer),
              new ExceptedPaths(constraints).netsIn(timer.graph().network()));
    }
    PinViews pins = views;
    return instances.stream().map(path -> surroundings(path, module.boundary(), pins)).toList();
  }

  private Surroundings surroundings(InstancePath path, ModuleBoundary boundary, PinViews pins) {
    List<Crossing> crossings = new ArrayList<>();
    Map<Edge, List<Target>> entering = new TreeMap<>();
    Set<String> launching = new HashSet<>();
    List<Target> ideal = new ArrayList<>();
    for (ModuleBoundary.Bit bit : boundary.bits) {
      int net = pinNets.getOrDefault(bit.outer(path), Net.X);
      Crossing crossing = crossing(bit, net, pins);
      crossings.add(crossing);
      crossing.paths().keySet().forEach(edge -> launching.add(edge.clock()));
      if (bit.isInput() && !Net.isConstant(net)) {
        for (Edge edge : pins.slacks.clocksOn(net)) {
          entering.computeIfAbsent(edge, unused -> new ArrayList<>()).add(bit.inner());
        }
        if (timer.isIdeal(net)) {
          ideal.add(bit.inner());
        }
      }
    }
    TimingBudget own =
        new InnerConstraints(constraints, path, boundary.children, entering, launching).budget();
    List<Constraint> commands = new ArrayList<>(own.commands());
    if (!ideal.isEmpty()) {
      commands.add(new Constraint.Mark(Constraint.Mark.Kind.IDEAL_NETWORK, ideal));
    }
    return new Surroundings(
        path.isTop(), new TimingBudget(own.clocks(), own.period(), commands, List.of()), crossings);
  }

  private Crossing crossing(ModuleBoundary.Bit bit, int net, PinViews pins) {
    BoundaryWires wires = pins.wires;
    Map<Edge, Worst> paths =
        Net.isConstant(net) || timer.carriesClock(net) ? Map.of() : pins.slacks.through(net);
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
                pins.slacks.constantOn(net).orElse(null),
                pins.exceptedNets.get(net),
                Map.of())
            : new PinBudget(
                bit.inner(),
                /* drive= */ null,
                wires.loadAfter(net),
                fanout,
                /* constant= */ null,
                /* isExcepted= */ false,
                Map.of());
    return paths.isEmpty()
        ? new Crossing(electrical, /* before= */ 0, /* after= */ 0, paths)
        : new Crossing(
            electrical,
            rounded(pins.shares.before(net), pins.shares.before(net)),
            rounded(pins.shares.after(net), pins.shares.after(net)),
            rounded(paths));
  }

  private Map<Edge, Worst> rounded(Map<Edge, Worst> paths) {
    Map<Edge, Worst> rounded = new TreeMap<>(paths);
    rounded.replaceAll(
        (launch, worst) ->
            new Worst(
                rounded(worst.arrival(), worst.slack()), rounded(worst.slack(), worst.slack())));
    return rounded;
  }

  /** A time, as exactly as it matters beside another. Adding 0 turns -0 into 0. */
  private double rounded(double time, double beside) {
    double step =
        Math.scalb(PRECISION, Math.getExponent(Math.max(gates.fo4Delay(), Math.abs(beside))));
    return step * Math.rint(time / step) + 0.0;
  }
}
