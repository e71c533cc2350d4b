package synth.timing.graph;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.gateAt;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.ofPin;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.WireLoad;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.TimingPoint;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.wires.FanoutWires;
import synth.timing.wires.PlacedWires;
import synth.timing.wires.WireModel;

/**
 * The electrical side of the constraints in one corner: what drives the inputs, what loads each
 * net, and limits.
 */
public final class DesignEnvironment {
  private final GateNetwork network;
  private final Library library;
  private final TargetResolver names;
  private final IdealNets ideal;
  private final MinMax corner;
  private final Int2ObjectMap<InputDrive> drives = new Int2ObjectOpenHashMap<>();

  /** The loads outside ports, by the slot of an output's pin or of an input's net. */
  private final Map<Attribute.Kind, Int2DoubleMap> outside = new EnumMap<>(Attribute.Kind.class);

  private final Int2DoubleMap portLoads = new Int2DoubleOpenHashMap();
  private final Int2DoubleMap wireLoads = new Int2DoubleOpenHashMap();
  private final IntSet loadsWithPins = new IntOpenHashSet();
  private final Int2DoubleMap resistances = new Int2DoubleOpenHashMap();
  private final Int2DoubleMap fanoutLoads = new Int2DoubleOpenHashMap();
  private final Int2ObjectMap<Pin.Limits> portLimits = new Int2ObjectOpenHashMap<>();

  /** For the pin that drives an inout port, the net that reads the same wire. */
  private final Int2IntMap incomingNets = new Int2IntOpenHashMap();

  private final WireModel wires;
  private Pin.Limits designLimits = Pin.Limits.NONE;
  private InputDrive defaultDrive = InputDrive.IDEAL;
  private float defaultLoad;
  private @Nullable WireLoad wireLoad;

  public DesignEnvironment(
      GateNetwork network,
      Library library,
      Constraints constraints,
      TargetResolver names,
      IdealNets ideal,
      MinMax corner) {
    this.network = network;
    this.library = library;
    this.names = names;
    this.ideal = ideal;
    this.corner = corner;
    wireLoad = library.defaultWireLoad(network.area()).orElse(null);
    Optional<LibraryCell> buffer = library.smallestBuffer().or(library::smallestInverter);
    if (constraints.isEmpty() && buffer.isPresent()) {
      defaultDrive =
          InputDrive.IDEAL.withCell(
              buffer.get(), Constraint.DrivingCell.of(buffer.get().name()), corner);
      defaultLoad = (float) (2 * buffer.get().inputs().get(0).capacitance());
    }
    constraints.all().forEach(this::apply);
    sumPortLoads(constraints);
    wires =
        constraints
            .wireRc()
            .<WireModel>map(rc -> new PlacedWires(network, rc, constraints.layout(), corner))
            .orElseGet(() -> new FanoutWires(network, wireLoad));
    names.graph().inoutPins().forEach((net, pin) -> incomingNets.put(pin, net));
  }

  private void apply(Constraint constraint) {
    if (constraint instanceof Constraint.DrivingCell driving && driving.minMax().includes(corner)) {
      library
          .cell(driving.cell())
          .map(this::inCorner)
          .ifPresent(cell -> changeDrives(driving, drive -> drive.withCell(cell, driving, corner)));
    } else if (constraint instanceof Attribute given && given.minMax().includes(corner)) {
      applyAttribute(given);
    } else if (constraint instanceof Constraint.WireLoadModel model
        && model.minMax().includes(corner)
        && model.targets().contains(Target.DESIGN)) {
      wireLoad = library.wireLoad(model.name()).orElse(null);
    } else if (constraint instanceof Constraint.Limit limit) {
      applyLimit(limit);
    }
  }

  private void changeDrives(Constraint given, Function<InputDrive, InputDrive> change) {
    for (int point : names.points(given.targets())) {
      if (!isPin(point)) {
        drives.put(point, change.apply(drive(point)));
      }
    }
  }

  private void applyAttribute(Attribute given) {
    switch (given.kind()) {
      case INPUT_TRANSITION ->
          changeDrives(given, drive -> drive.withSlew(given.edges(), given.value()));
      case DRIVE ->
          changeDrives(given, drive -> drive.withResistance(given.edges(), given.value()));
      case PIN_LOAD, WIRE_LOAD, TOTAL_LOAD, PORT_FANOUT_NUMBER ->
          given.targets().forEach(target -> applyLoad(given, target));
      case RESISTANCE ->
          names.points(given.targets()).forEach(net -> resistances.put(net, given.value()));
      case FANOUT_LOAD ->
          names.points(given.targets()).forEach(point -> fanoutLoads.put(point, given.value()));
      default -> {}
    }
  }

  private void applyLoad(Attribute given, Target target) {
    Attribute.Kind kind =
        given.kind() == Attribute.Kind.TOTAL_LOAD ? Attribute.Kind.PIN_LOAD : given.kind();
    for (int point : names.points(target)) {
      for (int edge = RISE; edge <= FALL; edge++) {
        if (given.edges().includes(edge)
            && (target.kind() == Target.Kind.PORT
                || (target.kind() == Target.Kind.PIN && isAtOpaque(point)))) {
          outside
              .computeIfAbsent(kind, unused -> new Int2DoubleOpenHashMap())
              .put(slot(point, edge), given.value());
        } else if (given.edges().includes(edge)) {
          wireLoads.put(slot(point, edge), given.value());
          loadsWithPins.remove(slot(point, edge));
          if (given.kind() == Attribute.Kind.TOTAL_LOAD) {
            loadsWithPins.add(slot(point, edge));
          }
        }
      }
    }
  }

  /** A number of pins outside a port stands for the wire that the port's model gives them. */
  private void sumPortLoads(Constraints constraints) {
    Int2ObjectMap<WireLoad> models = new Int2ObjectOpenHashMap<>();
    for (Constraint.WireLoadModel given : constraints.all(Constraint.WireLoadModel.class)) {
      library
          .wireLoad(given.name())
          .filter(model -> given.minMax().includes(corner))
          .ifPresent(
              model -> names.points(given.targets()).forEach(point -> models.put(point, model)));
    }
    outside.forEach(
        (kind, values) -> {
          for (Int2DoubleMap.Entry entry : values.int2DoubleEntrySet()) {
            WireLoad model = models.getOrDefault(ownerOf(entry.getIntKey()), wireLoad);
            double load = entry.getDoubleValue();
            if (kind == Attribute.Kind.PORT_FANOUT_NUMBER) {
              load = model == null ? 0 : model.capacitance() * model.length((int) load);
            }
            portLoads.mergeDouble(entry.getIntKey(), load, Double::sum);
          }
        });
  }

  /** A limit on a clock's data paths is taken for the whole design, which is stricter. */
  private void applyLimit(Constraint.Limit limit) {
    boolean onData =
        limit.flags().contains(Constraint.Limit.Flag.DATA_PATH)
            || !limit.flags().contains(Constraint.Limit.Flag.CLOCK_PATH);
    for (Target target : limit.targets()) {
      if (target.kind() == Target.Kind.DESIGN && onData) {
        designLimits = with(designLimits, limit);
      } else if (target.kind() == Target.Kind.CLOCK && onData) {
        designLimits = designLimits.tighten(with(Pin.Limits.NONE, limit));
      }
      for (int point : names.points(target)) {
        int gate = gateAt(network, point);
        Pin.Limits earlier = portLimits.getOrDefault(gate, Pin.Limits.NONE);
        portLimits.put(
            gate, isAtOpaque(point) ? earlier.tighten(with(earlier, limit)) : with(earlier, limit));
      }
    }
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

  /** The fanout load outside the design, or inside a kept module, at a {@link TimingPoint}. */
  public double fanoutLoad(int point, double otherwise) {
    return fanoutLoads.isEmpty() ? otherwise : fanoutLoads.getOrDefault(point, otherwise);
  }

  private boolean isAtOpaque(int point) {
    return network.kind(gateAt(network, point)) == Kind.OPAQUE;
  }

  /** Whether a point is a pin of a kept module behind which plain cells are known to be. */
  public boolean isDescribed(int point) {
    return !fanoutLoads.isEmpty() && fanoutLoads.containsKey(point) && isAtOpaque(point);
  }

  /** The limits on a net that no cell drives. */
  public Pin.Limits sourceLimits(int net) {
    Pin.Limits limits = portLimits(network.driver(net));
    return isDescribed(net) ? limits.tighten(drive(net).limits()) : limits;
  }

  /** What drives the net of an input port or of an instance whose timing is unknown. */
  public InputDrive drive(int net) {
    return drives.getOrDefault(net, defaultDrive);
  }

  /** Whether a net is part of an ideal network, which has no load and no design rules. */
  public boolean isIdeal(int net) {
    return ideal.contains(net);
  }

  /** The capacitance that an edge has to charge on a net, in pF. */
  public float load(int net, int edge) {
    if (ideal.contains(net)) {
      return 0;
    } else if (!wireLoads.isEmpty() && wireLoads.containsKey(slot(net, edge))) {
      float own = ownLoad(net, edge);
      float all = withReaders(own, net, edge);
      return loadsWithPins.contains(slot(net, edge)) ? Math.max(own, all - own) : all;
    }
    return withReaders(ownLoad(net, edge) + wireCapacitance(net), net, edge);
  }

  private float withReaders(float own, int net, int edge) {
    float load = own;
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
    float load = wireLoads.isEmpty() ? 0 : (float) wireLoads.get(slot(net, edge));
    if (driver != GateNetwork.NONE && network.isCell(driver)) {
      load += capacitance(driver, network.cell(driver).outputs().get(network.outputOf(net)), edge);
    } else if (!portLoads.isEmpty()) {
      load += (float) portLoads.get(slot(net, edge));
    }
    return load;
  }

  /** The load that a pin puts on its net. A bus's driver sees the whole bus. */
  public float capacitance(int pin, int edge) {
    int gate = network.gateOf(pin);
    return switch (network.kind(gate)) {
      case CELL -> capacitance(gate, network.cell(gate).inputs().get(network.inputOf(pin)), edge);
      case BUS -> busLoad(gate, edge) - ownLoad(network.netOf(pin), edge);
      default ->
          (float) portLoads.getOrDefault(slot(ofPin(pin), edge), defaultLoad)
              + loopedBack(pin, edge);
    };
  }

  private float capacitance(int gate, Pin given, int edge) {
    Pin pin =
        corner == MinMax.MAX
            ? given
            : TimingGraph.samePin(inCorner(network.cell(gate)), given).orElse(given);
    return (float) (edge == RISE ? pin.riseCapacitance() : pin.fallCapacitance());
  }

  private LibraryCell inCorner(LibraryCell cell) {
    return corner == MinMax.MAX ? cell : library.inFastCorner(cell);
  }

  private float busLoad(int bus, int edge) {
    int wire = network.output(bus, 0);
    float load = withReaders(ownLoad(wire, edge), wire, edge);
    for (int input = 0; input < network.inputCount(bus); input++) {
      load += ownLoad(network.input(bus, input), edge);
    }
    return load;
  }

  private float loopedBack(int pin, int edge) {
    int net = incomingNets.getOrDefault(pin, Net.Z);
    float load = 0;
    for (int reader =
            net == Net.Z || net == network.netOf(pin) ? GateNetwork.NONE : network.firstReader(net);
        reader != GateNetwork.NONE;
        reader = network.nextReader(reader)) {
      load += network.isCell(network.gateOf(reader)) ? capacitance(reader, edge) : 0;
    }
    return load;
  }

  public WireModel wires() {
    return wires;
  }

  /** The {@link #wires}, if they go by the positions of the gates. */
  public @Nullable PlacedWires placedWires() {
    return network.isPlaced() && wires instanceof PlacedWires placed ? placed : null;
  }

  /** The load of a net's wire, unless {@code set_load} gives another. */
  public float wireCapacitance(int net) {
    return wires.capacitance(wires.lengthOfNet(net));
  }

  /** The delay of a net's wire under a load. */
  public float wireDelay(int net, float load) {
    if (!resistances.isEmpty() && resistances.containsKey(net)) {
      return load * (float) resistances.get(net);
    }
    return wires.hasResistance()
        ? wires.delay(wires.lengthOfNet(net), FanoutWires.fanout(network, net), load)
        : 0;
  }
}
