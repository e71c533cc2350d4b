package synth.timing.wires;

import static synth.timing.TimingPoint.gateAt;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.ofPin;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Structure;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.liberty.Pin;
import synth.timing.BoundingBox;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.Placement;
import synth.timing.TimingPoint;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Floorplan.Orientation;
import synth.timing.constraints.Footprint;

/**
 * Where the pins of each wire lie. A pin is at the centre of its gate, unless that is a macro whose
 * LEF says otherwise. The nets on both sides of a bus are one wire.
 */
public final class WireGeometry {
  private final GateNetwork network;
  private final Layout layout;

  /** By {@link TimingPoint}. */
  private final Int2ObjectMap<Point> offsets = new Int2ObjectOpenHashMap<>();

  public WireGeometry(GateNetwork network, Layout layout) {
    this.network = network;
    this.layout = layout;
    for (int gate = 0; gate < network.gateCount() && !layout.footprints().isEmpty(); gate++) {
      Footprint macro = network.isCell(gate) ? footprint(gate) : null;
      if (macro != null && macro.isMacro()) {
        Orientation turn = layout.orientation(network.origin(gate).name());
        for (Pin pin : network.cell(gate).inputs()) {
          offsets.put(ofPin(network.pin(gate, pin.index())), offset(macro, pin, turn));
        }
        for (Pin pin : network.cell(gate).outputs()) {
          offsets.put(network.output(gate, pin.index()), offset(macro, pin, turn));
        }
      }
    }
  }

  private static Point offset(Footprint macro, Pin pin, Orientation turn) {
    return turn.apply(macro.pins().getOrDefault(pin.name(), Point.ORIGIN));
  }

  public Layout layout() {
    return layout;
  }

  /** The cell or black box that a gate is an instance of; else empty. */
  public String moduleOf(int gate) {
    if (network.isCell(gate)) {
      return network.cell(gate).name();
    }
    return network.kind(gate) == Kind.OPAQUE
            && network.irCell(gate) instanceof Structure.Instance box
        ? box.module()
        : "";
  }

  /** What LEF says of a gate's cell, if anything. */
  public @Nullable Footprint footprint(int gate) {
    return layout.footprints().get(moduleOf(gate));
  }

  /** The space that a placed gate takes. Without LEF a cell is a square; a port is a point. */
  public Rectangle body(int gate) {
    Footprint known = footprint(gate);
    double side = network.isCell(gate) ? Math.sqrt(network.cell(gate).area()) : 0;
    Point size =
        layout
            .orientation(network.origin(gate).name())
            .apply(
                known == null ? new Point(side, side) : new Point(known.width(), known.height()));
    return Rectangle.around(
        network.placement().position(gate), Math.abs(size.x()), Math.abs(size.y()));
  }

  /** How far a {@link TimingPoint} is from the centre of its gate. */
  public Point offset(int point) {
    return offsets.isEmpty() ? Point.ORIGIN : offsets.getOrDefault(point, Point.ORIGIN);
  }

  /** One net for each wire that has a driver and a reader. */
  public IntStream wires() {
    return IntStream.range(Net.Z + 1, network.netCount())
        .filter(net -> network.fanout(net) > 0 && !isBus(network.driver(net)))
        .filter(
            net ->
                !feedsBus(net)
                    || terminals(net).intStream().noneMatch(point -> !isPin(point) && point < net));
  }

  private boolean feedsBus(int net) {
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      if (isBus(network.gateOf(pin))) {
        return true;
      }
    }
    return false;
  }

  private boolean isBus(int gate) {
    return network.kind(gate) == Kind.BUS;
  }

  /** The {@link TimingPoint}s on a net's wire. That of a bus's own net starts at the bus. */
  public IntList terminals(int net) {
    IntList points = new IntArrayList();
    IntList nets = IntArrayList.of(net);
    IntSet reached = new IntOpenHashSet(nets);
    IntConsumer join =
        other -> {
          if (!Net.isConstant(other) && reached.add(other)) {
            nets.add(other);
          }
        };
    for (int next = 0; next < nets.size(); next++) {
      int part = nets.getInt(next);
      if (!isBus(network.driver(part))) {
        points.add(part);
      } else if (part != net) {
        IntStream.of(network.inputs(network.driver(part))).forEach(join);
      }
      for (int pin : network.readers(part)) {
        if (isBus(network.gateOf(pin))) {
          join.accept(network.output(network.gateOf(pin), 0));
        } else {
          points.add(ofPin(pin));
        }
      }
    }
    return points;
  }

  /** The box around the {@link #terminals} of a net that is no constant. */
  public BoundingBox box(int net) {
    BoundingBox box = new BoundingBox();
    if (feedsBus(net)) {
      terminals(net).forEach(point -> add(box, point));
      return box;
    }
    add(box, net);
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      add(box, ofPin(pin));
    }
    return box;
  }

  /** Adds a {@link TimingPoint} to a box. */
  public void add(BoundingBox box, int point) {
    Placement placement = network.placement();
    int gate = gateAt(network, point);
    Point offset = offset(point);
    box.add(placement.x(gate) + (float) offset.x(), placement.y(gate) + (float) offset.y());
  }

  /** The length of a net's wire in the placement as it is. */
  public float length(int net) {
    return Net.isConstant(net) ? 0 : box(net).steinerLength();
  }

  public double totalLength() {
    return wires().mapToDouble(this::length).sum();
  }
}
