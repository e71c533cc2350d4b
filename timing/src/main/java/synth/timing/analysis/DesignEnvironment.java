package synth.timing.analysis;

import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Port;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.WireLoad;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;

/**
 * The electrical side of the constraints: what drives the inputs, what loads each net, and limits.
 */
public final class DesignEnvironment {
  private static final int TABULATED_FANOUTS = 64;

  private final GateNetwork network;
  private final Library library;
  private final TargetResolver names;
  private final Int2ObjectMap<InputDrive> drives = new Int2ObjectOpenHashMap<>();
  private final Int2DoubleMap pinLoads = new Int2DoubleOpenHashMap();
  private final Int2DoubleMap netLoads = new Int2DoubleOpenHashMap();
  private final Int2ObjectMap<Pin.Limits> portLimits = new Int2ObjectOpenHashMap<>();

  /** For the pin that drives an inout port, the net that reads the same wire. */
  private final Int2IntMap incomingNets = new Int2IntOpenHashMap();

  private final double[] wireLengths = new double[TABULATED_FANOUTS];
  private Pin.Limits designLimits = Pin.Limits.NONE;
  private InputDrive defaultDrive = InputDrive.IDEAL;
  private float defaultLoad;
  private @Nullable WireLoad wireLoad;

  DesignEnvironment(
      GateNetwork network, Library library, Constraints constraints, TargetResolver names) {
    this.network = network;
    this.library = library;
    this.names = names;
    wireLoad = library.defaultWireLoad(network.area()).orElse(null);
    Optional<LibraryCell> buffer = library.smallestBuffer().or(library::smallestInverter);
    if (constraints.isEmpty() && buffer.isPresent()) {
      defaultDrive = InputDrive.of(buffer.get(), "", 0);
      defaultLoad = (float) (2 * buffer.get().inputs().get(0).capacitance());
    }
    constraints.all().forEach(this::apply);
    for (int fanout = 1; wireLoad != null && fanout < wireLengths.length; fanout++) {
      wireLengths[fanout] = wireLoad.length(fanout);
    }
    for (Port port : network.ports()) {
      if (port.direction() == Port.Direction.INOUT) {
        TargetResolver.Found sides = names.find(List.of(Target.port(port.name())));
        for (int bit = 0; bit < Math.min(sides.pins().size(), sides.nets().size()); bit++) {
          incomingNets.put(sides.pins().getInt(bit), sides.nets().getInt(bit));
        }
      }
    }
  }

  private void apply(Constraint constraint) {
    if (constraint instanceof Constraint.DrivingCell driving) {
      InputDrive drive =
          library
              .cell(driving.cell())
              .map(cell -> InputDrive.of(cell, driving.pin(), driving.inputTransition()))
              .orElse(InputDrive.IDEAL);
      names.find(driving.ports()).nets().forEach(net -> drives.put(net, drive));
    } else if (constraint instanceof Constraint.InputTransition slew) {
      names
          .find(slew.ports())
          .nets()
          .forEach(net -> drives.put(net, drive(net).withSlew(slew.edges(), slew.time())));
    } else if (constraint instanceof Constraint.Load load) {
      TargetResolver.Found found = names.find(load.targets());
      found.nets().forEach(net -> netLoads.put(net, load.capacitance()));
      found.pins().forEach(pin -> pinLoads.put(pin, load.capacitance()));
    } else if (constraint instanceof Constraint.WireLoadModel model) {
      wireLoad = library.wireLoad(model.name()).orElse(null);
    } else if (constraint instanceof Constraint.Limit limit) {
      applyLimit(limit);
    }
  }

  private void applyLimit(Constraint.Limit limit) {
    if (limit.targets().stream()
        .anyMatch(
            target -> target.kind() == Target.Kind.DESIGN || target.kind() == Target.Kind.CLOCK)) {
      designLimits = with(designLimits, limit);
    }
    TargetResolver.Found found = names.find(limit.targets());
    found.nets().forEach(net -> setPortLimit(network.driver(net), limit));
    found.pins().forEach(pin -> setPortLimit(network.gateOf(pin), limit));
  }

  private void setPortLimit(int gate, Constraint.Limit limit) {
    portLimits.put(gate, with(portLimits.getOrDefault(gate, Pin.Limits.NONE), limit));
  }

  private static Pin.Limits with(Pin.Limits limits, Constraint.Limit limit) {
    return switch (limit.kind()) {
      case CAPACITANCE -> new Pin.Limits(limit.value(), limits.transition(), limits.fanout());
      case TRANSITION -> new Pin.Limits(limits.capacitance(), limit.value(), limits.fanout());
      case FANOUT -> new Pin.Limits(limits.capacitance(), limits.transition(), limit.value());
    };
  }

  /** The limits that the constraints set on every net. */
  public Pin.Limits designLimits() {
    return designLimits;
  }

  /** The limits on the net at a port: the design's, its own and its driving cell's. */
  public Pin.Limits portLimits(int gate) {
    Pin.Limits limits = designLimits.tighten(portLimits.getOrDefault(gate, Pin.Limits.NONE));
    return network.kind(gate) == Kind.INPUT
        ? limits.tighten(drive(network.output(gate, 0)).limits())
        : limits;
  }

  /** What drives the net of an input port or of an instance whose timing is unknown. */
  public InputDrive drive(int net) {
    return drives.getOrDefault(net, defaultDrive);
  }

  /** The capacitance that an edge has to charge on a net, in pF. */
  public float load(int net, int edge) {
    float load = ownLoad(net, edge) + wireCapacitance(network.fanout(net));
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      load += capacitance(pin, edge);
    }
    return load;
  }

  /** The part of a net's load that stays whatever reads it. */
  public float ownLoad(int net, int edge) {
    int driver = network.driver(net);
    float load = netLoads.isEmpty() ? 0 : (float) netLoads.get(net);
    if (driver != GateNetwork.NONE && network.isCell(driver)) {
      load += capacitance(network.cell(driver).outputs().get(network.outputOf(net)), edge);
    }
    return load;
  }

  /** The load that a pin puts on its net. A bus's driver sees the whole bus. */
  public float capacitance(int pin, int edge) {
    int gate = network.gateOf(pin);
    return switch (network.kind(gate)) {
      case CELL -> capacitance(network.cell(gate).inputs().get(network.inputOf(pin)), edge);
      case BUS -> busLoad(gate, edge) - ownLoad(network.netOf(pin), edge);
      default -> (float) pinLoads.getOrDefault(pin, defaultLoad) + loopedBack(pin, edge);
    };
  }

  private static float capacitance(Pin pin, int edge) {
    return (float) (edge == RISE ? pin.riseCapacitance() : pin.fallCapacitance());
  }

  private float busLoad(int bus, int edge) {
    float load = cellLoad(network.output(bus, 0), edge, true);
    for (int input = 0; input < network.inputCount(bus); input++) {
      load += ownLoad(network.input(bus, input), edge);
    }
    return load;
  }

  private float loopedBack(int pin, int edge) {
    int net = incomingNets.getOrDefault(pin, Net.Z);
    return net == Net.Z || net == network.netOf(pin) ? 0 : cellLoad(net, edge, false);
  }

  private float cellLoad(int net, int edge, boolean withPorts) {
    float load = 0;
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      Kind kind = network.kind(network.gateOf(pin));
      load += kind == Kind.CELL || (withPorts && kind == Kind.OUTPUT) ? capacitance(pin, edge) : 0;
    }
    return load;
  }

  public float wireCapacitance(int fanout) {
    return wireLoad == null ? 0 : (float) (wireLoad.capacitance() * wireLength(wireLoad, fanout));
  }

  /**
   * The Elmore delay to each reader, for a wire that splits evenly among them, per pF of all load.
   */
  public float wireDelayPerLoad(int fanout) {
    if (wireLoad == null || fanout == 0) {
      return 0;
    }
    return (float) (wireLoad.resistance() * wireLength(wireLoad, fanout) / fanout / fanout);
  }

  private double wireLength(WireLoad model, int fanout) {
    return fanout < wireLengths.length ? wireLengths[fanout] : model.length(fanout);
  }
}
