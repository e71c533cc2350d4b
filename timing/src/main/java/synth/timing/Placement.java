package synth.timing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.CellPositions;
import synth.ir.annotation.CellPositions.Scale;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.timing.GateNetwork.Kind;

/**
 * The centre of each gate of a {@link GateNetwork}, in microns. The coordinates of a gate without a
 * position are NaN: a bus, an instance of unknown size, or a new gate until it is {@linkplain
 * #settle settled}.
 */
public final class Placement {
  /** The pins of a net with more readers say little about where one of them belongs. */
  private static final int LOCAL_FANOUT = 32;

  private final GateNetwork network;
  private final Rectangle outline;
  private final Scale scale;
  private float[] xs = new float[0];
  private float[] ys = new float[0];
  private int settledGates;

  Placement(GateNetwork network, Rectangle outline, Scale scale) {
    this.network = network;
    this.outline = outline;
    this.scale = scale;
  }

  Placement(GateNetwork network, Placement original) {
    this(network, original.outline, original.scale);
    xs = original.xs.clone();
    ys = original.ys.clone();
    settledGates = original.settledGates;
  }

  Placement(GateNetwork network, CellPositions stored) {
    this(network, stored.outline(), stored.scale());
    for (int index = 0; index < stored.drivers().size(); index++) {
      int net = stored.nets().get(index);
      if (!Net.isConstant(net) && !isPlaced(network.driver(net))) {
        move(network.driver(net), stored.drivers().get(index));
      }
    }
    int[] outputs = outputGates();
    if (outputs.length == stored.outputs().size()) {
      for (int index = 0; index < outputs.length; index++) {
        move(outputs[index], stored.outputs().get(index));
      }
    }
  }

  /** As an annotation for a netlist in which the nets have other numbers. */
  CellPositions stored(IntUnaryOperator renumbered) {
    IntArrayList nets = new IntArrayList();
    List<Point> drivers = new ArrayList<>();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (isPlaced(gate) && network.kind(gate) != Kind.REMOVED && network.outputCount(gate) > 0) {
        nets.add(renumbered.applyAsInt(network.output(gate, 0)));
        drivers.add(position(gate));
      }
    }
    List<Point> outputs =
        Arrays.stream(outputGates()).filter(this::isPlaced).mapToObj(this::position).toList();
    return new CellPositions(outline, scale, Value.of(nets.toIntArray()), drivers, outputs);
  }

  private int[] outputGates() {
    return IntStream.range(0, network.gateCount())
        .filter(gate -> network.kind(gate) == Kind.OUTPUT)
        .toArray();
  }

  /** The part of the die in which cells lie. */
  public Rectangle outline() {
    return outline;
  }

  public Scale scale() {
    return scale;
  }

  public boolean isPlaced(int gate) {
    return !Float.isNaN(x(gate));
  }

  public float x(int gate) {
    return gate < xs.length ? xs[gate] : Float.NaN;
  }

  public float y(int gate) {
    return gate < ys.length ? ys[gate] : Float.NaN;
  }

  public Point position(int gate) {
    return new Point(x(gate), y(gate));
  }

  public void move(int gate, Point to) {
    move(gate, (float) to.x(), (float) to.y());
  }

  public void move(int gate, float x, float y) {
    if (gate >= xs.length) {
      int known = xs.length;
      xs = Arrays.copyOf(xs, network.gateCount() * 5 / 4 + 1);
      ys = Arrays.copyOf(ys, xs.length);
      Arrays.fill(xs, known, xs.length, Float.NaN);
      Arrays.fill(ys, known, ys.length, Float.NaN);
    }
    xs[gate] = x;
    ys[gate] = y;
  }

  /** Puts each cell and port that has no position yet amid the gates that it is wired to. */
  public void settle() {
    for (; settledGates < network.gateCount(); settledGates++) {
      int gate = settledGates;
      boolean isPort = network.isPort(gate);
      if (!isPlaced(gate) && (isPort || network.isCell(gate))) {
        Point amid = amidNeighbours(gate);
        move(gate, isPort ? outline.nearestOnEdge(amid.x(), amid.y()) : amid);
      }
    }
  }

  private Point amidNeighbours(int gate) {
    BoundingBox centres = new BoundingBox();
    for (int net : network.inputs(gate)) {
      if (!Net.isConstant(net) && network.fanout(net) <= LOCAL_FANOUT) {
        centres.add(x(network.driver(net)), y(network.driver(net)));
      }
    }
    for (int output = 0; output < network.outputCount(gate); output++) {
      BoundingBox readers = new BoundingBox();
      for (int pin : network.readers(network.output(gate, output))) {
        readers.add(x(network.gateOf(pin)), y(network.gateOf(pin)));
      }
      centres.add(readers.centreX(), readers.centreY());
    }
    return centres.isEmpty() ? outline.centre() : new Point(centres.centreX(), centres.centreY());
  }
}
