package synth.gateopt.place;

import java.util.Optional;
import synth.base.Workers;
import synth.ir.annotation.DesignPositions;
import synth.ir.geometry.Point;
import synth.timing.GateNetwork;
import synth.timing.Placement;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Floorplan;

/** Gives the gates of a network positions, in place. The result does not depend on the threads. */
public record Placer(Layout layout, Workers workers) {
  /**
   * A placement still holds if no more than this share of the cells' area is new, repeaters aside.
   */
  private static final double MOST_NEW_AREA = 0.05;

  /** A copy of a network, placed from scratch. */
  public static GateNetwork afresh(GateNetwork network, Constraints constraints, Workers workers) {
    GateNetwork placed = network.copy();
    new Placer(constraints.layout(), workers).place(placed);
    return placed;
  }

  /** Places a network from scratch. */
  public void place(GateNetwork network) {
    PlacementProblem problem = new PlacementProblem(network, layout);
    GlobalPlacement global = new GlobalPlacement(problem, workers);
    global.fromScratch();
    global.writeTo(network.startPlacement(problem.core, problem.scale));
    settle(network);
  }

  /** Evens out the placement of a network after edits, and keeps its shape. */
  public void refine(GateNetwork network) {
    network.placement().settle();
    PlacementProblem problem = new PlacementProblem(network, layout);
    GlobalPlacement global = new GlobalPlacement(problem, workers);
    global.from(network.placement());
    global.writeTo(network.startPlacement(problem.core, problem.scale));
    settle(network);
  }

  /** Makes a network ready to be timed: places it, if the constraints ask for placed wires. */
  public static GateNetwork forTiming(GateNetwork network, Constraints constraints) {
    return forTiming(network, constraints, Workers.SINGLE);
  }

  public static GateNetwork forTiming(
      GateNetwork network, Constraints constraints, Workers workers) {
    if (constraints.wireRc().isPresent()) {
      new Placer(constraints.layout(), workers).placeIfNeeded(network);
    }
    return network;
  }

  /** Places a network, unless it has a placement for this layout that covers nearly all of it. */
  public void placeIfNeeded(GateNetwork network) {
    network.annotations(DesignPositions.class).forEach(each -> NamedPositions.apply(each, network));
    network.removeAnnotations(DesignPositions.class::isInstance);
    if (network.isPlaced() && holds(network)) {
      settle(network);
    } else {
      place(network);
    }
  }

  /** Gives new gates positions, and moves the cells that lie where the floorplan has no room. */
  public void settle(GateNetwork network) {
    Placement placement = network.placement();
    placement.settle();
    if (layout.floorplan() == null) {
      return;
    }
    FreeSpace free = new FreeSpace(layout.floorplan(), placement.scale().pitch());
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.isCell(gate) && layout.fixed(network.origin(gate).name()).isEmpty()) {
        placement.move(gate, free.nearest(placement.position(gate)));
      }
    }
  }

  private boolean holds(GateNetwork network) {
    Placement placement = network.placement();
    double newArea = 0;
    for (int gate = 0; gate < network.gateCount(); gate++) {
      Optional<Point> fixed = PlacementProblem.fixedPosition(network, gate, layout);
      if (fixed.isPresent()
          && ((float) fixed.get().x() != placement.x(gate)
              || (float) fixed.get().y() != placement.y(gate))) {
        return false;
      }
      newArea +=
          network.isCell(gate) && network.inputCount(gate) > 1 && !placement.isPlaced(gate)
              ? network.cell(gate).area()
              : 0;
    }
    Floorplan floorplan = layout.floorplan();
    return newArea <= MOST_NEW_AREA * network.area()
        && placement.scale().utilization() == layout.utilization()
        && (floorplan == null || floorplan.core().equals(placement.outline()));
  }
}
