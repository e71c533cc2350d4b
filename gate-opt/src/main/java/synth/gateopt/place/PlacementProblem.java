package synth.gateopt.place;

import static synth.timing.TimingPoint.gateAt;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.annotation.CellPositions.Scale;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Floorplan;
import synth.timing.constraints.Footprint;
import synth.timing.wires.WireGeometry;

/**
 * A network as the placer sees it: objects with sizes, and nets of pins on them, in flat arrays.
 * The movable cells come first, then the ports that may lie anywhere on the edge, then what is
 * fixed. Cells of the rows are inflated by the utilization, so that they are to fill their space
 * completely.
 */
final class PlacementProblem {
  /** A net with more pins, such as a clock, spans the die wherever they lie. */
  private static final int MOST_PINS = 500;

  /** The size that a cell is taken to have if nothing gives one, in square microns. */
  private static final double UNKNOWN_AREA = 1;

  final Rectangle core;
  final Rectangle die;
  final List<Rectangle> blockages;
  final Scale scale;

  /** The gate of each object. */
  final int[] gates;

  final int cellCount;

  /** The first object that is fixed. */
  final int firstFixed;

  final List<Point> fixedPositions = new ArrayList<>();
  final float[] widths;
  final float[] heights;

  /** The first pin of each net, and one more entry for the end. */
  int[] firstPins = {};

  int[] pinObjects = {};
  float[] pinOffsetsX = {};
  float[] pinOffsetsY = {};

  private final GateNetwork network;
  private final Layout layout;
  private final WireGeometry geometry;

  PlacementProblem(GateNetwork network, Layout layout) {
    this.network = network;
    this.layout = layout;
    geometry = new WireGeometry(network, layout);
    IntList cells = new IntArrayList();
    IntList ports = new IntArrayList();
    IntList fixed = new IntArrayList();
    // Named gates and their nets get an order that does not depend on how they were flattened.
    int[] byName = IntStream.range(0, network.gateCount()).toArray();
    IntArrays.mergeSort(
        byName, (a, b) -> network.origin(a).name().compareTo(network.origin(b).name()));
    for (int gate : byName) {
      Optional<Point> position = fixedPosition(network, gate, layout);
      if (position.isPresent()) {
        fixed.add(gate);
        fixedPositions.add(position.get());
      } else if (network.isPort(gate)) {
        ports.add(gate);
      } else if (network.isCell(gate) || geometry.footprint(gate) != null) {
        cells.add(gate);
      }
    }
    cellCount = cells.size();
    firstFixed = cellCount + ports.size();
    cells.addAll(ports);
    cells.addAll(fixed);
    gates = cells.toIntArray();
    widths = new float[cellCount];
    heights = new float[cellCount];
    double area = 0;
    double rowArea = 0;
    for (int cell = 0; cell < cellCount; cell++) {
      measure(cell);
      area += widths[cell] * heights[cell];
      rowArea += isMacro(gates[cell]) ? 0 : widths[cell] * heights[cell];
    }
    Floorplan floorplan = layout.floorplan();
    double side = Math.sqrt(Math.max(area, UNKNOWN_AREA));
    core = floorplan != null ? floorplan.core() : outline(side);
    die = floorplan != null ? floorplan.die() : core;
    blockages = floorplan != null ? floorplan.blockages() : List.of();
    double squeeze = Math.min(1, Math.sqrt(core.area()) / side);
    scale =
        new Scale(
            layout.utilization(),
            squeeze * side,
            squeeze * Math.sqrt(rowArea / Math.max(1, cellCount)));
    readNets();
  }

  /** A square, unless a macro would not fit in that. */
  private Rectangle outline(double side) {
    double width = side;
    double tallest = 0;
    for (int cell = 0; cell < cellCount; cell++) {
      width = Math.max(width, widths[cell]);
      tallest = Math.max(tallest, heights[cell]);
    }
    return new Rectangle(0, 0, width, Math.max(tallest, side * (side / width)));
  }

  /** Where the floorplan puts a gate, if it does. */
  static Optional<Point> fixedPosition(GateNetwork network, int gate, Layout layout) {
    Floorplan floorplan = layout.floorplan();
    String name = network.origin(gate).name();
    if (floorplan == null || network.kind(gate) == Kind.REMOVED) {
      return Optional.empty();
    }
    return network.isPort(gate)
        ? Optional.ofNullable(floorplan.pins().get(name))
        : layout.fixed(name).map(Floorplan.FixedInstance::centre);
  }

  private boolean isMacro(int gate) {
    Footprint footprint = geometry.footprint(gate);
    return footprint != null ? footprint.isMacro() : network.cell(gate).isBlackBox();
  }

  private void measure(int cell) {
    Footprint footprint = geometry.footprint(gates[cell]);
    if (footprint != null && footprint.isMacro()) {
      widths[cell] = (float) footprint.width();
      heights[cell] = (float) footprint.height();
      return;
    }
    double area =
        footprint != null
            ? footprint.width() * footprint.height()
            : network.cell(gates[cell]).area();
    widths[cell] = (float) Math.sqrt((area > 0 ? area : UNKNOWN_AREA) / layout.utilization());
    heights[cell] = widths[cell];
  }

  private void readNets() {
    int[] objects = new int[network.gateCount()];
    Arrays.fill(objects, -1);
    for (int object = 0; object < gates.length; object++) {
      objects[gates[object]] = object;
    }
    IntArrayList starts = IntArrayList.of(0);
    IntArrayList owners = new IntArrayList();
    FloatArrayList offsetsX = new FloatArrayList();
    FloatArrayList offsetsY = new FloatArrayList();
    IntComparator byObject =
        (a, b) -> Integer.compare(objects[gateAt(network, a)], objects[gateAt(network, b)]);
    int[] nets = geometry.wires().toArray();
    IntArrays.mergeSort(nets, byObject);
    for (int net : nets) {
      IntList points = geometry.terminals(net);
      points.removeIf(point -> objects[gateAt(network, point)] < 0);
      if (points.size() > 1 && points.size() <= MOST_PINS) {
        points.sort(byObject);
        for (int point : points.toIntArray()) {
          owners.add(objects[gateAt(network, point)]);
          offsetsX.add((float) geometry.offset(point).x());
          offsetsY.add((float) geometry.offset(point).y());
        }
        starts.add(owners.size());
      }
    }
    firstPins = starts.toIntArray();
    pinObjects = owners.toIntArray();
    pinOffsetsX = offsetsX.toFloatArray();
    pinOffsetsY = offsetsY.toFloatArray();
  }

  int netCount() {
    return firstPins.length - 1;
  }
}
