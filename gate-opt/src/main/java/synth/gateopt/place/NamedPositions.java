package synth.gateopt.place;

import java.util.HashMap;
import java.util.Map;
import synth.ir.annotation.DesignPositions;
import synth.ir.geometry.Point;
import synth.timing.GateNetwork;
import synth.timing.Placement;

/** Carries a placement to another network whose gates have the same names and cells. */
public final class NamedPositions {
  private NamedPositions() {}

  public static DesignPositions of(GateNetwork placed) {
    Placement placement = placed.placement();
    Map<String, Point> centres = new HashMap<>();
    for (int gate = 0; gate < placed.gateCount(); gate++) {
      if (placement.isPlaced(gate)) {
        centres.put(key(placed, gate), placement.position(gate));
      }
    }
    return new DesignPositions(placement.outline(), placement.scale(), centres);
  }

  static void apply(DesignPositions positions, GateNetwork network) {
    Placement placement = network.startPlacement(positions.outline(), positions.scale());
    for (int gate = 0; gate < network.gateCount(); gate++) {
      Point centre = positions.centres().get(key(network, gate));
      if (centre != null) {
        placement.move(gate, centre);
      }
    }
  }

  /** Optimisation gives a name to another gate, which then seldom has the same cell. */
  private static String key(GateNetwork network, int gate) {
    return network.origin(gate).name()
        + " "
        + (network.isCell(gate) ? network.cell(gate).name() : network.kind(gate).name());
  }
}
