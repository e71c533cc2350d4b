package synth.timing.incremental;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;
import static synth.timing.incremental.SmoothMax.NEVER;
import static synth.timing.incremental.SmoothMax.UNCONSTRAINED;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.base.QuickMath;
import synth.base.Workers;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.graph.DesignEnvironment;
import synth.timing.graph.InputDrive;
import synth.timing.rules.DesignRules;
import synth.timing.wires.PlacedWires;

/**
 * The timer that optimisation asks, and that {@link IncrementalUpdate} keeps current after each
 * edit. It knows one class of paths, whose launch and capture times {@link Calibration} takes from
 * the sign-off {@link Timer}.
 *
 * <p>Paths are joined with a {@link SmoothMax}, so that each has a weight, {@code exp(-slack /
 * width)}. The weights are scaled to sum to 1 at each {@link #refresh}, and the arrival and
 * required time of a pin give the weight of all the paths through it.
 */
public final class IncrementalTimer {
  private static final float LOAD_STEP = 0.05f;
  private static final float LEAST_LOAD_STEP = 1e-4f;

  private final Timer signoff;
  private final GateNetwork network;
  private final DesignEnvironment environment;

  private final @Nullable PlacedWires placedWires;
  private final DesignRules rules;
  private final Function<LibraryCell, GateModel> modelOf;
  private final NetLoads nets;
  private final RequiredTimes requiredTimes;
  private final Workers workers;
  private int[] endpoints = new int[0];

  /** For each edge of a net, when paths start there, or what is added to those that pass it. */
  final float[] offsets;

  private final float[] clockSlews;
  private GateModel[] models = new GateModel[0];
  private boolean[] passingPins = new boolean[0];
  private float[] arrivals = new float[0];
  private float[] exactArrivals = new float[0];
  private float[] slews = new float[0];
  private float[] arrivalsPerLoad = new float[0];
  private float[] slewsPerLoad = new float[0];
  private LevelizedOrder levels;
  private SmoothMax smooth = new SmoothMax(1);
  private float smoothSlack;
  private float worstSlack;
  private float longestPath;
  private boolean relaxed;

  /** A timer for the network that {@code signoff} has just timed. */
  public IncrementalTimer(
      Timer signoff, Function<LibraryCell, GateModel> modelOf, Workers workers) {
    this.signoff = signoff;
    this.workers = workers;
    this.modelOf = modelOf;
    network = signoff.graph().network();
    environment = signoff.environment();

    placedWires = environment.placedWires();
    rules = new DesignRules(signoff);
    nets = new NetLoads(signoff, rules);
    requiredTimes = new RequiredTimes(this);
    levels = new LevelizedOrder(this, new int[0], workers);
    offsets = new float[2 * network.netCount()];
    clockSlews = new float[2 * network.pinCount()];
    for (int pin : network.pins().filter(signoff.graph()::isClockPin).toArray()) {
      clockSlews[riseSlot(pin)] = signoff.clockSlew(pin, RISE);
      clockSlews[fallSlot(pin)] = signoff.clockSlew(pin, FALL);
    }
    calibrate();
  }

  /** Adopts the slacks of the sign-off timer, which must be up to date. */
  public void calibrate() {
    endpoints = Calibration.endpoints(signoff);
    new Calibration(signoff, this).run();
    relaxed = false;
  }

  /**
   * Relaxes each endpoint by a share of its negative slack in the sign-off timer, until the next
   * calibration.
   */
  public void relaxViolatingEndpoints(double share) {
    new Calibration(signoff, this).relaxViolatingEndpoints(share);
    relaxed = true;
  }

  public boolean isRelaxed() {
    return relaxed;
  }

  /** Times everything anew, and returns the gates in topological order. */
  public int[] refresh(double width) {
    int[] order = refreshArrivals(width);
    refreshRequired();
    return order;
  }

  /** The first half of a {@link #refresh}, after which loads, arrivals and the worst slack hold. */
  public int[] refreshArrivals(double width) {
    smooth = new SmoothMax(width);
    int[] order = signoff.graph().sort();
    if (placedWires != null) {
      network.placement().settle();
    }
    reserve();
    Arrays.fill(arrivals, NEVER);
    Arrays.fill(exactArrivals, NEVER);
    for (int gate : order) {
      updateCell(gate);
    }
    levels = new LevelizedOrder(this, order, workers);
    levels.forward(
        gate -> {
          for (int output = 0; output < network.outputCount(gate); output++) {
            updateLoad(network.output(gate, output));
          }
          updateArrivals(gate);
        });
    sumEndpoints();
    return order;
  }

  /** The second half. There must have been no edit since the first. */
  public void refreshRequired() {
    for (int gate : levels.order) {
      requiredTimes.updateEndpoints(gate);
    }
    levels.backward(requiredTimes::updatePassing);
  }

  private void sumEndpoints() {
    worstSlack = UNCONSTRAINED;
    longestPath = 0;
    float least = UNCONSTRAINED;
    float[] slacks = new float[2 * endpoints.length];
    for (int end = 0; end < slacks.length; end++) {
      int pin = endpoints[ownerOf(end)];
      int slot = slot(network.netOf(pin), edgeOf(end));
      float required = requiredTimes.ofEndpoint(pin, edgeOf(end), slews[slot]);
      slacks[end] = required - arrivals[slot];
      least = QuickMath.min(least, slacks[end]);
      worstSlack = QuickMath.min(worstSlack, required - exactArrivals[slot]);
      longestPath =
          SmoothMax.isConstrained(required)
              ? QuickMath.max(longestPath, exactArrivals[slot])
              : longestPath;
    }
    double sum = 0;
    for (float slack : slacks) {
      sum += smooth.weight(least - slack);
    }
    smoothSlack =
        SmoothMax.isConstrained(least) ? least - (float) (smooth.width() * StrictMath.log(sum)) : 0;
  }

  /** Makes room for gates that were added. */
  void reserve() {
    requiredTimes.reserve();
    if (models.length < network.gateCount()) {
      models = Arrays.copyOf(models, network.gateCount() * 3 / 2);
    }
    if (passingPins.length < network.pinCount()) {
      passingPins = Arrays.copyOf(passingPins, network.pinCount() * 3 / 2);
    }
    if (arrivals.length < 2 * network.netCount()) {
      int capacity = 3 * network.netCount();
      arrivals = Arrays.copyOf(arrivals, capacity);
      exactArrivals = Arrays.copyOf(exactArrivals, capacity);
      slews = Arrays.copyOf(slews, capacity);
      arrivalsPerLoad = Arrays.copyOf(arrivalsPerLoad, capacity);
      slewsPerLoad = Arrays.copyOf(slewsPerLoad, capacity);
    }
    nets.reserve(arrivals.length / 2, models);
  }

  /** Takes note of a gate's present cell and pins. */
  @SuppressWarnings("ReferenceEquality")
  void updateCell(int gate) {
    if (network.isCell(gate) && (models[gate] == null || models[gate].cell != network.cell(gate))) {
      models[gate] = modelOf.apply(network.cell(gate));
    }
    for (int input = 0; input < network.inputCount(gate); input++) {
      passingPins[network.pin(gate, input)] = signoff.graph().passes(network.pin(gate, input));
    }
  }

  void updateLoad(int net) {
    nets.update(net);
  }

  /** Works out the arrivals and slews at a gate's outputs from those at its inputs. */
  void updateArrivals(int gate) {
    int first = slot(network.output(gate, 0), RISE);
    int end = first + 2 * network.outputCount(gate);
    for (int slot = first; slot < end; slot++) {
      arrivals[slot] = NEVER;
      exactArrivals[slot] = NEVER;
      slews[slot] = 0;
      arrivalsPerLoad[slot] = 0;
      slewsPerLoad[slot] = 0;
      if (network.kind(gate) == GateNetwork.Kind.BUS) {
        joinDrivers(gate, slot);
      } else if (!network.isCell(gate)) {
        driveFromOutside(slot);
      }
    }
    if (network.isCell(gate)) {
      propagateArcs(gate, first);
    }
  }

  private void propagateArcs(int gate, int first) {
    NldmTable.Lookup lookup = new NldmTable.Lookup();
    boolean isLogic = network.isLogic(gate);
    for (NldmTable table : models[gate].tables) {
      int to = first + slot(table.output, table.toEdge);
      float arrival = offset(to);
      float exact = arrival;
      if (table.launches) {
        table.lookUp(
            clockSlew(network.pin(gate, table.from), table.fromEdge), nets.loads[to], lookup);
      } else {
        boolean passes = passes(gate, table);
        if (!passes && isLogic) {
          continue;
        }
        int from = slot(netAt(gate, table.from), table.fromEdge);
        table.lookUp(slews[from], nets.loads[to], lookup);
        arrival += passes ? arrivals[from] : NEVER;
        exact += passes ? exactArrivals[from] : NEVER;
      }
      float delay = lookup.delay + nets.wireDelays[to];
      float share = smooth.share(arrival + delay, arrivals[to]);
      arrivalsPerLoad[to] += share * (lookup.delayPerLoad - arrivalsPerLoad[to]);
      arrivals[to] = smooth.max(arrivals[to], arrival + delay);
      exactArrivals[to] = QuickMath.max(exactArrivals[to], exact + delay);
      if (lookup.slew > slews[to]) {
        slews[to] = lookup.slew;
        slewsPerLoad[to] = lookup.slewPerLoad;
      }
    }
  }

  private void driveFromOutside(int slot) {
    InputDrive drive = signoff.drive(ownerOf(slot));
    int edge = edgeOf(slot);
    float step = LEAST_LOAD_STEP + LOAD_STEP * nets.loads[slot];
    float delay = drive.delay(edge, nets.loads[slot]);
    arrivals[slot] = offset(slot) + delay + wireDelay(ownerOf(slot), edge);
    exactArrivals[slot] = arrivals[slot];
    slews[slot] = drive.slew(edge, nets.loads[slot]);
    arrivalsPerLoad[slot] = (drive.delay(edge, nets.loads[slot] + step) - delay) / step;
    slewsPerLoad[slot] = (drive.slew(edge, nets.loads[slot] + step) - slews[slot]) / step;
  }

  private void joinDrivers(int bus, int to) {
    for (int input = 0; input < network.inputCount(bus); input++) {
      int from = slot(network.input(bus, input), edgeOf(to));
      if (passes(network.pin(bus, input))) {
        arrivals[to] = smooth.max(arrivals[to], arrivals[from]);
        exactArrivals[to] = Math.max(exactArrivals[to], exactArrivals[from]);
        slews[to] = Math.max(slews[to], slews[from]);
        arrivalsPerLoad[to] = Math.max(arrivalsPerLoad[to], arrivalsPerLoad[from]);
        slewsPerLoad[to] = Math.max(slewsPerLoad[to], slewsPerLoad[from]);
      }
    }
  }

  /** Works out the required times of a gate's pins from those of its readers. */
  void updateRequired(int gate) {
    requiredTimes.updateEndpoints(gate);
    requiredTimes.updatePassing(gate);
  }

  /** The net at a terminal of a gate; see {@link NldmTable}. */
  int netAt(int gate, int terminal) {
    int inputCount = network.inputCount(gate);
    return terminal < inputCount
        ? network.input(gate, terminal)
        : network.output(gate, terminal - inputCount);
  }

  /** Whether the paths that reach a pin go on through its gate. */
  public boolean passes(int pin) {
    return passingPins[pin];
  }

  /** Whether the paths that reach a table's arcs go on through it. */
  public boolean passes(int gate, NldmTable table) {
    return !table.launches
        && (table.from >= network.inputCount(gate) || passes(network.pin(gate, table.from)));
  }

  RequiredTimes requiredTimes() {
    return requiredTimes;
  }

  public float wireDelay(int net, int edge) {
    return nets.wireDelays[slot(net, edge)];
  }

  public GateNetwork network() {
    return network;
  }

  public DesignEnvironment environment() {
    return environment;
  }

  /** The wires, if they go by the positions of the gates. */
  public @Nullable PlacedWires placedWires() {
    return placedWires;
  }

  public DesignRules rules() {
    return rules;
  }

  public SmoothMax smooth() {
    return smooth;
  }

  public GateModel model(int gate) {
    return models[gate];
  }

  public float offset(int slot) {
    return slot < offsets.length ? offsets[slot] : 0;
  }

  public float clockSlew(int pin, int edge) {
    return clockSlews[slot(pin, edge)];
  }

  /**
   * The worst slack at the last refresh, with no smoothing; {@link SmoothMax#UNCONSTRAINED} if no
   * path is timed.
   */
  public float worstSlack() {
    return worstSlack;
  }

  /** The latest arrival at any endpoint at the last refresh. */
  public float longestPath() {
    return longestPath;
  }

  /** The weight of paths with this slack. */
  public float weightAt(float slack) {
    return smooth.weight(smoothSlack - slack);
  }

  /** The weight of the paths through a pin. */
  public float weightThrough(int pin) {
    return weightAt(slack(pin, RISE)) + weightAt(slack(pin, FALL));
  }

  /** The weight of the paths that end at a gate, were it the given cell. */
  public float endpointWeight(int gate, GateModel model) {
    float sum = 0;
    for (int input = 0; input < model.inputCount; input++) {
      int pin = network.pin(gate, input);
      for (int edge = RISE; edge <= FALL && requiredTimes.isEndpoint(pin); edge++) {
        int slot = slot(network.netOf(pin), edge);
        sum += weightAt(requiredTimes.ofEndpoint(pin, edge, slews[slot], model) - arrivals[slot]);
      }
    }
    return sum;
  }

  /** The smoothed slack of an edge at a pin. */
  public float slack(int pin, int edge) {
    return required(pin, edge) - arrival(network.netOf(pin), edge);
  }

  public float required(int pin, int edge) {
    return requiredTimes.at(pin, edge, slew(network.netOf(pin), edge));
  }

  public float load(int net, int edge) {
    return nets.loads[slot(net, edge)];
  }

  public float fanoutLoad(int net) {
    return nets.fanoutLoads[net];
  }

  public float arrival(int net, int edge) {
    return arrivals[slot(net, edge)];
  }

  public float slew(int net, int edge) {
    return slews[slot(net, edge)];
  }

  public float arrivalPerLoad(int net, int edge) {
    return arrivalsPerLoad[slot(net, edge)];
  }

  public float slewPerLoad(int net, int edge) {
    return slewsPerLoad[slot(net, edge)];
  }

  /** Whether a net exceeds a limit on its fanout, slew or load. */
  public boolean violatesRules(int net) {
    return excess(net) > 0;
  }

  /** The sum of the shares by which a net exceeds its limits. */
  public double excess(int net) {
    return nets.excess(net, QuickMath.max(slew(net, RISE), slew(net, FALL)));
  }

  /** The limits that a net's driver sets. */
  public Pin.Limits driverLimits(int net) {
    return nets.driverLimits(net);
  }
}
