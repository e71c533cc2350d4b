package synth.timing.incremental;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;
import static synth.timing.analysis.TimingEdge.node;
import static synth.timing.incremental.SmoothMax.NEVER;

import java.util.Arrays;
import java.util.function.Function;
import synth.base.Workers;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.analysis.DesignEnvironment;
import synth.timing.analysis.InputDrive;
import synth.timing.analysis.Timer;

/**
 * The timer that optimisation asks, gate by gate. It knows one class of paths, whose starts and
 * deadlines {@link Calibration} takes from the full {@link Timer}.
 *
 * <p>A path's lateness is its arrival less its deadline. Paths are joined with a {@link SmoothMax},
 * so that each has a weight, {@code exp(lateness / width)}. The weights are scaled to sum to 1 at
 * each {@link #refresh}, and the arrival and tail of a pin give the share of all the paths through
 * it.
 */
public final class IncrementalTimer {
  private static final float LOAD_STEP = 0.05f;
  private static final float LEAST_LOAD_STEP = 1e-4f;

  private final Timer exact;
  private final GateNetwork network;
  private final DesignEnvironment environment;
  private final Function<LibraryCell, GateModel> modelOf;
  private final RequiredTimes tails;
  private final Workers workers;
  private final int[] endpoints;

  /** For each edge of a net, when paths start there, or what is added to those that pass it. */
  final float[] offsets;

  private final float[] clockSlews;
  private GateModel[] models = new GateModel[0];
  private float[] loads = new float[0];
  private float[] arrivals = new float[0];
  private float[] sharpArrivals = new float[0];
  private float[] slews = new float[0];
  private float[] arrivalsPerLoad = new float[0];
  private float[] slewsPerLoad = new float[0];
  private SmoothMax smooth = new SmoothMax(1);
  private float smoothLateness;
  private float lateness;
  private float longestPath;
  private boolean eased;

  /** A timer for the network that {@code exact} has just timed. */
  public IncrementalTimer(Timer exact, Function<LibraryCell, GateModel> modelOf, Workers workers) {
    this.exact = exact;
    this.workers = workers;
    this.modelOf = modelOf;
    network = exact.graph().network();
    environment = exact.environment();
    tails = new RequiredTimes(this);
    offsets = new float[2 * network.netCount()];
    clockSlews = new float[2 * network.pinCount()];
    for (int slot = 0; slot < clockSlews.length; slot++) {
      clockSlews[slot] =
          exact.graph().isClockPin(slot / 2) ? exact.clockSlew(slot / 2, slot % 2) : 0;
    }
    endpoints = Calibration.endpoints(exact);
    calibrate();
  }

  /** Adopts the slacks of the full timer, which must be up to date. */
  public void calibrate() {
    new Calibration(exact, this).run();
    eased = false;
  }

  /**
   * Forgives each endpoint a share of its negative slack in the full timer, until the next
   * calibration.
   */
  public void easeLateEndpoints(double share) {
    new Calibration(exact, this).easeLateEndpoints(share);
    eased = true;
  }

  public boolean isEased() {
    return eased;
  }

  /** Times everything anew, and returns the gates in topological order. */
  public int[] refresh(double width) {
    smooth = new SmoothMax(width);
    int[] order = exact.graph().sort();
    reserve();
    Arrays.fill(arrivals, NEVER);
    Arrays.fill(sharpArrivals, NEVER);
    for (int gate : order) {
      adopt(gate);
    }
    LevelizedOrder waves = new LevelizedOrder(this, order, workers);
    waves.forward(
        gate -> {
          for (int output = 0; output < network.outputCount(gate); output++) {
            updateLoad(network.output(gate, output));
          }
          updateArrivals(gate);
        });
    sumEndpoints();
    waves.forward(tails::updateEnds);
    waves.backward(tails::updatePassing);
    return order;
  }

  private void sumEndpoints() {
    lateness = NEVER;
    longestPath = 0;
    float latest = NEVER;
    float[] ends = new float[2 * endpoints.length];
    for (int slot = 0; slot < ends.length; slot++) {
      int pin = endpoints[slot / 2];
      int node = node(network.netOf(pin), slot % 2);
      float tail = tails.ofEndpoint(pin, slot % 2, slews[node]);
      ends[slot] = arrivals[node] + tail;
      latest = Math.max(latest, ends[slot]);
      lateness = Math.max(lateness, sharpArrivals[node] + tail);
      longestPath =
          SmoothMax.happens(tail) ? Math.max(longestPath, sharpArrivals[node]) : longestPath;
    }
    double sum = 0;
    for (float end : ends) {
      sum += smooth.weight(end - latest);
    }
    smoothLateness =
        SmoothMax.happens(latest) ? latest + (float) (smooth.width() * StrictMath.log(sum)) : 0;
  }

  /** Makes room for gates that were added. */
  public void reserve() {
    tails.reserve();
    if (models.length < network.gateCount()) {
      models = Arrays.copyOf(models, network.gateCount() * 3 / 2);
    }
    if (loads.length < 2 * network.netCount()) {
      int capacity = 3 * network.netCount();
      loads = Arrays.copyOf(loads, capacity);
      arrivals = Arrays.copyOf(arrivals, capacity);
      sharpArrivals = Arrays.copyOf(sharpArrivals, capacity);
      slews = Arrays.copyOf(slews, capacity);
      arrivalsPerLoad = Arrays.copyOf(arrivalsPerLoad, capacity);
      slewsPerLoad = Arrays.copyOf(slewsPerLoad, capacity);
    }
  }

  /** Takes note of a gate's present cell. */
  @SuppressWarnings("ReferenceEquality")
  public void adopt(int gate) {
    if (network.isCell(gate) && (models[gate] == null || models[gate].cell != network.cell(gate))) {
      models[gate] = modelOf.apply(network.cell(gate));
    }
  }

  public void updateLoad(int net) {
    float wire = environment.wireCapacitance(network.fanout(net));
    float rise = wire + environment.ownLoad(net, RISE);
    float fall = wire + environment.ownLoad(net, FALL);
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      rise += capacitance(pin, RISE);
      fall += capacitance(pin, FALL);
    }
    loads[node(net, RISE)] = rise;
    loads[node(net, FALL)] = fall;
  }

  /** Works out the arrivals and slews at a gate's outputs from those at its inputs. */
  public void updateArrivals(int gate) {
    int first = node(network.output(gate, 0), RISE);
    int end = first + 2 * network.outputCount(gate);
    for (int node = first; node < end; node++) {
      arrivals[node] = NEVER;
      sharpArrivals[node] = NEVER;
      slews[node] = 0;
      arrivalsPerLoad[node] = 0;
      slewsPerLoad[node] = 0;
      switch (network.kind(gate)) {
        case BUS -> joinDrivers(gate, node);
        case INPUT, OPAQUE -> driveFromOutside(node);
        default -> {}
      }
    }
    if (network.isCell(gate)) {
      NldmTable.Reading reading = new NldmTable.Reading();
      for (NldmTable surface : models[gate].surfaces) {
        cross(gate, surface, first + node(surface.output, surface.toEdge), reading);
      }
    }
  }

  private void cross(int gate, NldmTable surface, int to, NldmTable.Reading reading) {
    float arrival = offset(to);
    float sharp = arrival;
    if (surface.launches) {
      surface.read(
          clockSlew(network.pin(gate, surface.from), surface.fromEdge), loads[to], reading);
    } else {
      int from = node(netAt(gate, surface.from), surface.fromEdge);
      boolean passes = passes(gate, surface);
      if (!passes && network.isLogic(gate)) {
        return;
      }
      surface.read(slews[from], loads[to], reading);
      arrival += passes ? arrivals[from] : NEVER;
      sharp += passes ? sharpArrivals[from] : NEVER;
    }
    float delay = reading.delay + wireDelay(to / 2, to % 2);
    float joined = smooth.of(arrivals[to], arrival + delay);
    arrivalsPerLoad[to] +=
        Math.min(1, smooth.weight(arrival + delay - joined))
            * (reading.delayPerLoad - arrivalsPerLoad[to]);
    arrivals[to] = joined;
    sharpArrivals[to] = Math.max(sharpArrivals[to], sharp + delay);
    if (reading.slew > slews[to]) {
      slews[to] = reading.slew;
      slewsPerLoad[to] = reading.slewPerLoad;
    }
  }

  private void driveFromOutside(int node) {
    InputDrive drive = exact.drive(node / 2);
    int edge = node % 2;
    float step = LEAST_LOAD_STEP + LOAD_STEP * loads[node];
    float delay = drive.delay(edge, loads[node]);
    arrivals[node] = offset(node) + delay + wireDelay(node / 2, edge);
    sharpArrivals[node] = arrivals[node];
    slews[node] = drive.slew(edge, loads[node]);
    arrivalsPerLoad[node] = (drive.delay(edge, loads[node] + step) - delay) / step;
    slewsPerLoad[node] = (drive.slew(edge, loads[node] + step) - slews[node]) / step;
  }

  private void joinDrivers(int bus, int to) {
    for (int input = 0; input < network.inputCount(bus); input++) {
      int from = node(network.input(bus, input), to % 2);
      if (passes(network.pin(bus, input))) {
        arrivals[to] = smooth.of(arrivals[to], arrivals[from]);
        sharpArrivals[to] = Math.max(sharpArrivals[to], sharpArrivals[from]);
        slews[to] = Math.max(slews[to], slews[from]);
        arrivalsPerLoad[to] = Math.max(arrivalsPerLoad[to], arrivalsPerLoad[from]);
        slewsPerLoad[to] = Math.max(slewsPerLoad[to], slewsPerLoad[from]);
      }
    }
  }

  /** Works out the tails of a gate's pins from those of its readers. */
  public void updateTails(int gate) {
    tails.updateEnds(gate);
    tails.updatePassing(gate);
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
    return exact.graph().passes(pin);
  }

  /** Whether the paths that reach a surface go on through it. */
  public boolean passes(int gate, NldmTable surface) {
    return !surface.launches
        && (surface.from >= network.inputCount(gate) || passes(network.pin(gate, surface.from)));
  }

  RequiredTimes tails() {
    return tails;
  }

  float capacitance(int pin, int edge) {
    int gate = network.gateOf(pin);
    return network.isCell(gate)
        ? models[gate].capacitances[node(network.inputOf(pin), edge)]
        : environment.capacitance(pin, edge);
  }

  float slewLimit(int pin) {
    int gate = network.gateOf(pin);
    return (float)
        (network.isCell(gate)
                ? models[gate].limits[network.inputOf(pin)]
                : environment.portLimits(gate))
            .transition();
  }

  public float wireDelay(int net, int edge) {
    return loads[node(net, edge)] * environment.wireDelayPerLoad(network.fanout(net));
  }

  public GateNetwork network() {
    return network;
  }

  public DesignEnvironment environment() {
    return environment;
  }

  public SmoothMax smooth() {
    return smooth;
  }

  public GateModel model(int gate) {
    return models[gate];
  }

  public float offset(int node) {
    return node < offsets.length ? offsets[node] : 0;
  }

  public float clockSlew(int pin, int edge) {
    return clockSlews[node(pin, edge)];
  }

  /**
   * The lateness of the worst path at the last refresh, with no smoothing: minus the worst slack.
   */
  public float lateness() {
    return lateness;
  }

  /** The smooth maximum of all paths' lateness at the last refresh. */
  public float smoothLateness() {
    return smoothLateness;
  }

  /** The latest arrival at any endpoint at the last refresh. */
  public float longestPath() {
    return longestPath;
  }

  /** The weight of paths that are this late. */
  public float share(float pathLateness) {
    return smooth.weight(pathLateness - smoothLateness);
  }

  /** The weight of the paths through a pin. */
  public float shareOf(int pin) {
    return share(lateness(pin, RISE)) + share(lateness(pin, FALL));
  }

  /** The weight of the paths that end at a gate, were it the given cell. */
  public float endpointShare(int gate, GateModel model) {
    float sum = 0;
    for (int slot = 0; slot < 2 * model.inputCount; slot++) {
      int pin = network.pin(gate, slot / 2);
      int node = node(network.netOf(pin), slot % 2);
      sum +=
          tails.isEndpoint(pin)
              ? share(arrivals[node] + tails.ofEndpoint(pin, slot % 2, slews[node], model))
              : 0;
    }
    return sum;
  }

  private float lateness(int pin, int edge) {
    return arrival(network.netOf(pin), edge) + tail(pin, edge);
  }

  public float tail(int pin, int edge) {
    return tails.at(pin, edge, slew(network.netOf(pin), edge));
  }

  public float load(int net, int edge) {
    return loads[node(net, edge)];
  }

  public float arrival(int net, int edge) {
    return arrivals[node(net, edge)];
  }

  public float slew(int net, int edge) {
    return slews[node(net, edge)];
  }

  public float arrivalPerLoad(int net, int edge) {
    return arrivalsPerLoad[node(net, edge)];
  }

  public float slewPerLoad(int net, int edge) {
    return slewsPerLoad[node(net, edge)];
  }

  /** The limits that a net's driver sets. */
  public Pin.Limits limits(int net) {
    int driver = network.driver(net);
    return network.isCell(driver)
        ? models[driver].limits[network.inputCount(driver) + network.outputOf(net)]
        : environment.portLimits(driver);
  }

  /** Whether a net exceeds a limit on its fanout, slew or load. */
  public boolean breaksRules(int net) {
    Pin.Limits own = limits(net);
    Pin.Limits design = environment.designLimits();
    float slew = Math.max(slew(net, RISE), slew(net, FALL));
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      if (slew > slewLimit(pin)) {
        return true;
      }
    }
    return slew > Math.min(own.transition(), design.transition())
        || Math.max(load(net, RISE), load(net, FALL))
            > Math.min(own.capacitance(), design.capacitance())
        || network.fanout(net) > Math.min(own.fanout(), design.fanout());
  }
}
