package synth.gateopt.place;

import static synth.gateopt.place.PlacementParameters.TUNED;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import synth.base.Budget;
import synth.base.Workers;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.timing.Placement;

/**
 * Moves the cells down the gradient of wire length plus the weighted energy of their charges, with
 * Nesterov's momentum. The weight rises and the smoothing of the wire length falls from step to
 * step, so the cells spread from one cluster until they cover their space evenly.
 */
final class GlobalPlacement {
  /** The size of the first cluster, as a share of the core's. */
  private static final double SCATTER = 0.02;

  /** Steps go on for up to this many times the schedule, while too many cells overlap. */
  private static final double OVERRUN = 1.5;

  /** The part of the schedule that runs however little the cells overlap. */
  private static final double LEAST_PROGRESS = 0.9;

  /** Fewer cells than this are not worth a thread. */
  private static final int THREADED_CELLS = 10_000;

  /** The positions along one axis. */
  private final class Axis {
    /** Where the objects are, and where their momentum is taking them. */
    final float[] positions = new float[problem.gates.length];

    final float[] ahead = new float[positions.length];
    final WirelengthGradient wires;
    final float[] field;
    final float[] sizes;
    final float low;
    final float high;

    Axis(float[] pinOffsets, float[] field, float[] sizes, double low, double high) {
      wires = new WirelengthGradient(problem, pinOffsets);
      this.field = field;
      this.sizes = sizes;
      this.low = (float) low;
      this.high = (float) high;
    }

    void set(int object, double position) {
      positions[object] = (float) position;
      ahead[object] = (float) position;
    }

    /** Each cell's step is its force over an upper bound on the curvature. */
    void step(float weight, float smoothing) {
      float stiffness = TUNED.wireStiffness() / smoothing;
      float momentum = TUNED.momentum();
      for (int cell = 0; cell < problem.cellCount; cell++) {
        float charge = weight * problem.widths[cell] * problem.heights[cell];
        float crowding = density.crowding[cell];
        float curvature = stiffness * degrees[cell] + charge * (crowding > 1 ? crowding : 1);
        float next =
            inside(cell, ahead[cell] + (charge * field[cell] - wires.gradient[cell]) / curvature);
        ahead[cell] = inside(cell, next + momentum * (next - positions[cell]));
        positions[cell] = next;
      }
    }

    private float inside(int cell, float position) {
      float margin = sizes[cell] / 2;
      return position < low + margin
          ? low + margin
          : position > high - margin ? high - margin : position;
    }
  }

  private final PlacementProblem problem;
  private final Workers workers;
  private final DensityField density;
  private final Axis x;
  private final Axis y;
  private final float[] degrees;

  /** Pairs of a port that may lie anywhere on the edge and its net. */
  private final IntArrayList portNets = new IntArrayList();

  GlobalPlacement(PlacementProblem problem, Workers workers) {
    this.problem = problem;
    this.workers = problem.cellCount < THREADED_CELLS ? Workers.SINGLE : workers;
    Rectangle core = problem.core;
    density = new DensityField(problem, TUNED.cellsPerBin());
    x = new Axis(problem.pinOffsetsX, density.fieldX, problem.widths, core.left(), core.right());
    y = new Axis(problem.pinOffsetsY, density.fieldY, problem.heights, core.bottom(), core.top());
    degrees = new float[problem.gates.length];
    for (int net = 0; net < problem.netCount(); net++) {
      int pins = problem.firstPins[net + 1] - problem.firstPins[net];
      for (int pin = problem.firstPins[net]; pin < problem.firstPins[net + 1]; pin++) {
        int object = problem.pinObjects[pin];
        degrees[object] += (float) Math.sqrt(2f / pins);
        if (object >= problem.cellCount && object < problem.firstFixed) {
          portNets.add(object);
          portNets.add(net);
        }
      }
    }
    for (int object = problem.firstFixed; object < problem.gates.length; object++) {
      set(object, problem.fixedPositions.get(object - problem.firstFixed));
    }
  }

  private void set(int object, Point position) {
    x.set(object, position.x());
    y.set(object, position.y());
  }

  /** Places the cells from a small random cluster in the middle. */
  void fromScratch() {
    SplittableRandom random = new SplittableRandom(0);
    Rectangle core = problem.core;
    for (int object = 0; object < problem.firstFixed; object++) {
      x.set(object, core.centre().x() + SCATTER * core.width() * (random.nextDouble() - 0.5));
      y.set(object, core.centre().y() + SCATTER * core.height() * (random.nextDouble() - 0.5));
    }
    run(0);
  }

  /** Takes the last steps again from an earlier placement, stretched to the core. */
  void from(Placement earlier) {
    Rectangle was = earlier.outline();
    Rectangle core = problem.core;
    SplittableRandom random = new SplittableRandom(0);
    for (int object = 0; object < problem.firstFixed; object++) {
      int gate = problem.gates[object];
      Point at = earlier.isPlaced(gate) ? earlier.position(gate) : was.centre();
      // Gates on one spot would feel the same field for ever.
      double jitter = SCATTER * density.binSide() * (random.nextDouble() - 0.5);
      x.set(object, core.left() + (at.x() - was.left()) * core.width() / was.width() + jitter);
      y.set(object, core.bottom() + (at.y() - was.bottom()) * core.height() / was.height());
    }
    run((int) (TUNED.warmStart() * TUNED.steps()));
  }

  private void run(int firstStep) {
    double side = problem.scale.side();
    double pinsPerArea = Math.max(1, problem.pinObjects.length) / (side * side);
    for (int step = firstStep; step < OVERRUN * TUNED.steps(); step++) {
      Budget.checkInterrupt();
      double progress = (double) step / TUNED.steps();
      double reach =
          between(TUNED.firstReach() * side, TUNED.lastReach() * density.binSide(), progress);
      float smoothing =
          (float)
              between(
                  TUNED.firstSmoothing() * side,
                  TUNED.lastSmoothing() * density.binSide(),
                  Math.min(1, progress));
      movePorts(progress >= TUNED.portsFrom());
      workers.forEach(
          3,
          job -> {
            if (job == 0) {
              density.update(x.ahead, y.ahead);
            } else {
              Axis axis = job == 1 ? x : y;
              axis.wires.update(axis.ahead, smoothing);
            }
          });

      if (progress > LEAST_PROGRESS && density.overflow() < TUNED.maxOverflow()) {
        break;
      }
      x.step((float) (pinsPerArea / reach), smoothing);
      y.step((float) (pinsPerArea / reach), smoothing);
    }
    movePorts(true);
  }

  private static double between(double first, double last, double progress) {
    return first * StrictMath.pow(last / first, progress);
  }

  /** Puts each free port by the pin of its net that is nearest the edge. */
  private void movePorts(boolean toEdge) {
    for (int index = 0; index < portNets.size(); index += 2) {
      int port = portNets.getInt(index);
      int net = portNets.getInt(index + 1);
      double least = Double.POSITIVE_INFINITY;
      for (int pin = problem.firstPins[net]; pin < problem.firstPins[net + 1]; pin++) {
        int other = problem.pinObjects[pin];
        if (other < problem.cellCount || other >= problem.firstFixed) {
          Point at =
              new Point(
                  x.ahead[other] + problem.pinOffsetsX[pin],
                  y.ahead[other] + problem.pinOffsetsY[pin]);
          Point edge = problem.die.nearestOnEdge(at.x(), at.y());
          double distance = Math.abs(edge.x() - at.x()) + Math.abs(edge.y() - at.y());
          if (distance < least) {
            least = distance;
            set(port, toEdge ? edge : at);
          }
        }
      }
    }
  }

  void writeTo(Placement placement) {
    for (int object = 0; object < problem.gates.length; object++) {
      boolean isFreePort = object >= problem.cellCount && object < problem.firstFixed;
      Point at = new Point(x.positions[object], y.positions[object]);
      placement.move(
          problem.gates[object], isFreePort ? problem.die.nearestOnEdge(at.x(), at.y()) : at);
    }
  }
}
