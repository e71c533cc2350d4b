package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.opposite;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.pinOf;
import static synth.timing.clocks.ClockTable.UNCLOCKED;

import java.util.Map;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockArrival.Latency;
import synth.timing.constraints.Constraint.Derate.Scope;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.MinMax;
import synth.timing.exceptions.ExceptionTags;
import synth.timing.graph.TimingEdge;

/** Starts the paths of one analysis: at inputs, registers, clock sources and inner startpoints. */
final class Startpoints {
  /** Takes a path as it reaches the first net after its start. */
  interface Receiver {
    void launch(int slot, int tag, float time, ClockArrival clock);
  }

  /** The data pin of a latch, with its edge, and the clock edge that closes the latch. */
  record LatchInput(int slot, int closingEdge) {}

  private final TimingContext context;
  private final GateNetwork network;
  private final MinMax analysis;
  private final ExceptionTags tags;
  private final DelayCalculator delays;
  private final ClockNetwork clocks;
  private final PortDelays portDelays;
  private final Map<LatchInput, Double> borrowed;
  private final Receiver receiver;
  private final boolean withUnclocked;
  private final boolean checksNeedLatency;

  /** {@code borrowed} tells how long after a latch opens its data arrives. */
  Startpoints(PathSearch.Request request, Map<LatchInput, Double> borrowed, Receiver receiver) {
    this.borrowed = borrowed;
    this.receiver = receiver;
    context = request.context();
    analysis = request.analysis();
    tags = request.tags();
    network = context.network;
    delays = context.delays(analysis);
    clocks = context.clockNetwork(analysis);
    portDelays = context.portDelays(analysis);
    withUnclocked = request.withUnconstrained() || context.exceptions.constrainUnclockedPaths();
    checksNeedLatency =
        context.exceptions.rules().stream()
            .anyMatch(
                rule -> rule.given().flags().contains(PathException.Flag.IGNORE_CLOCK_LATENCY));
  }

  /** Launches the paths that start at a gate's pins or outputs. */
  void launch(int gate) {
    boolean outside = network.kind(gate) == Kind.INPUT || network.kind(gate) == Kind.OPAQUE;
    for (int output = 0; output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      boolean isSource = !context.clockPoints.definedAt(net).isEmpty();
      if (isSource) {
        launchClocks(net, outside);
      }
      if ((outside && (!isSource || portDelays.hasInputDelay(net)))
          || context.exceptions.isInnerStart(net)) {
        launchFromNet(net, outside);
      }
    }
    if (!network.isLogic(gate) || context.exceptions.hasInnerStarts()) {
      for (TimingEdge timingEdge : context.arcs.timingEdges(gate, analysis)) {
        int from = timingEdge.fromPoint(network, gate);
        if (timingEdge.launches() && isPin(from)) {
          launchFromClockPin(gate, timingEdge);
        } else if (isPin(from) && context.exceptions.isInnerStart(from)) {
          launchFromPin(gate, timingEdge);
        }
      }
    }
  }

  /** A clock may reach data pins and outputs too. */
  private void launchClocks(int net, boolean outside) {
    for (int edge = RISE; edge <= FALL; edge++) {
      for (ClockArrival clock : clocks.at(net, edge)) {
        float drive =
            outside && !clock.propagated()
                ? delays.ofSource(slot(net, edge), Scope.CLOCK, analysis)
                : 0;
        launch(tagOf(clock, /* isClock= */ true), slot(net, edge), drive, clock);
      }
    }
  }

  private void launchFromNet(int net, boolean outside) {
    for (PortDelays.External delay : portDelays.before(net)) {
      int slot = slot(net, delay.dataEdge());
      float time =
          (float) delay.time() + (outside ? delays.ofSource(slot, Scope.DATA, analysis) : 0);
      for (ClockArrival clock : portDelays.clocksOf(delay)) {
        launch(tagOf(clock, /* isClock= */ false), slot, time, clock);
      }
    }
  }

  private void launchFromPin(int gate, TimingEdge timingEdge) {
    for (PortDelays.External delay : portDelays.before(timingEdge.fromPoint(network, gate))) {
      if (delay.dataEdge() == timingEdge.fromEdge()) {
        for (ClockArrival clock : portDelays.clocksOf(delay)) {
          launchThrough(
              gate, timingEdge, tagOf(clock, /* isClock= */ false), (float) delay.time(), clock);
        }
      }
    }
  }

  private void launchFromClockPin(int gate, TimingEdge timingEdge) {
    int pin = timingEdge.fromPoint(network, gate);
    for (ClockArrival clock : clocks.atRegister(pinOf(pin), timingEdge.fromEdge())) {
      int tag = tagOf(clock, /* isClock= */ false);
      launchThrough(gate, timingEdge, tag, 0, clock);
      if (!borrowed.isEmpty() && clock.edge() != UNCLOCKED) {
        // Data that borrows does not come by the opening edge's way, so no check shares that way.
        ClockArrival apart = ClockArrival.ideal(clock.edge(), clock.launch(), clock.launch());
        int passing = tagOf(apart, /* isClock= */ false);
        launchBorrowed(gate, tags.start(passing, pin, timingEdge.fromEdge()), clock);
      }
    }
  }

  private void launchBorrowed(int latch, int tag, ClockArrival opening) {
    for (TimingEdge timingEdge : context.arcs.timingEdges(latch, analysis)) {
      int data = timingEdge.fromPoint(network, latch);
      Double time =
          borrowed.get(new LatchInput(slot(data, timingEdge.fromEdge()), opposite(opening.edge())));
      if (time != null) {
        // The time counts from the edge as it captures, and a launch from the edge as it launches.
        double skew = opening.capture().total() - opening.launch().total();
        launchThrough(latch, timingEdge, tag, (float) (time + skew), opening);
      }
    }
  }

  private void launchThrough(
      int gate, TimingEdge timingEdge, int tag, float time, ClockArrival clock) {
    int to = timingEdge.toNet(network, gate);
    int from = timingEdge.fromPoint(network, gate);
    if (!context.exceptions.isCutBefore(to)
        && !context.constants.lacks(from, timingEdge.fromEdge())) {
      launch(
          tags.start(tag, from, timingEdge.fromEdge()),
          slot(to, timingEdge.toEdge()),
          time + delays.of(gate, timingEdge, Scope.DATA, analysis),
          clock);
    }
  }

  private int tagOf(ClockArrival clock, boolean isClock) {
    if (clock.edge() == UNCLOCKED && !withUnclocked) {
      return ExceptionTags.FALSE_PATH;
    }
    ClockArrival kept =
        clock.hasPessimism() || checksNeedLatency
            ? clock
            : ClockArrival.ideal(clock.edge(), Latency.NONE, Latency.NONE);
    return tags.launched(new ExceptionTags.Launch(kept, isClock));
  }

  private void launch(int tag, int slot, float delay, ClockArrival clock) {
    int net = ownerOf(slot);
    int started = tags.pass(tags.start(tag, net, edgeOf(slot)), net, edgeOf(slot));
    if (started != ExceptionTags.FALSE_PATH
        && context.arcs.isActive(net)
        && !context.constants.lacks(net, edgeOf(slot))) {
      receiver.launch(slot, started, delay + (float) clock.launch().total(), clock);
    }
  }
}
