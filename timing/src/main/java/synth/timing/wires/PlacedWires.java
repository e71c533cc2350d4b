package synth.timing.wires;

import static synth.timing.wires.WireParameters.TUNED;

import synth.ir.Net;
import synth.ir.annotation.CellPositions.Scale;
import synth.timing.BoundingBox;
import synth.timing.GateNetwork;
import synth.timing.Placement;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Constraint.WireRc;
import synth.timing.constraints.MinMax;

/**
 * Wires in microns, as another good placement of the network is likely to have them: a part of
 * their length in this one, and a part that only the fanout decides. The longest paths never get
 * less than the placed length, and the shortest get the first part alone. A network that is not
 * placed yet gets average wires for its fanouts.
 */
public final class PlacedWires implements WireModel {
  private final GateNetwork network;
  private final WireGeometry geometry;
  private final float capacitance;
  private final float resistance;
  private final float placedShare;
  private final float margin;
  private final Scale unplacedScale;

  public PlacedWires(GateNetwork network, WireRc rc, Layout layout, MinMax corner) {
    this.network = network;
    geometry = new WireGeometry(network, layout);
    capacitance = (float) rc.capacitance();
    resistance = (float) rc.resistance();
    double side = Math.sqrt(network.area() / layout.utilization());
    unplacedScale =
        new Scale(layout.utilization(), side, side / Math.sqrt(Math.max(1, network.cellCount())));
    margin = corner == MinMax.MAX ? TUNED.margin() : 0;
    placedShare = TUNED.placedShare() * Math.max(1, margin);
  }

  /** The length that a reader adds to a wire on average, among cells that are some way apart. */
  public static double lengthPerReader(double pitch) {
    return TUNED.margin() * TUNED.unplacedGrowth() * TUNED.pitchesPerReader() * pitch;
  }

  public WireGeometry geometry() {
    return geometry;
  }

  @Override
  public float lengthOfNet(int net) {
    if (Net.isConstant(net) || network.fanout(net) == 0) {
      return 0;
    }
    return network.isPlaced()
        ? length(geometry.box(net))
        : length(FanoutWires.fanout(network, net));
  }

  /** The length of a wire whose pins, the driver's among them, lie in a box. */
  public float length(BoundingBox box) {
    if (box.pins() < 2) {
      return 0;
    }
    float placed = box.steinerLength();
    float expected = placedShare * placed + readersPart(box.pins() - 1);
    return margin > 0 && placed > expected ? placed : expected;
  }

  @Override
  public float length(int fanout) {
    return TUNED.unplacedGrowth() * readersPart(fanout);
  }

  private float readersPart(int fanout) {
    Scale scale = network.isPlaced() ? network.placement().scale() : unplacedScale;
    double linear = TUNED.pitchesPerReader() * scale.pitch() * fanout;
    double most = TUNED.dieShare() * scale.side() * Math.sqrt(fanout);
    return margin * (float) (linear < most ? linear : most);
  }

  /** What a wire gains in length if it must also span the distance between two gates. */
  public float lengthBetween(int gate, int other) {
    Placement placement = network.placement();
    return placedShare
        * (Math.abs(placement.x(gate) - placement.x(other))
            + Math.abs(placement.y(gate) - placement.y(other)));
  }

  /** The part of a net's load that is a margin for timing, and not expected on average. */
  public float marginLoad(int net) {
    return margin > 1 ? capacitance(lengthOfNet(net)) * (1 - 1 / margin) : 0;
  }

  public double totalLength() {
    return geometry.wires().mapToDouble(this::lengthOfNet).sum();
  }

  @Override
  public float capacitance(float length) {
    return capacitance * length;
  }

  @Override
  public boolean hasResistance() {
    return resistance > 0;
  }

  /**
   * The Elmore delay to the far end of a trunk, along which the readers are spread evenly. In a
   * tree on random points the trunk is shorter than the whole by about the root of their number.
   */
  @Override
  public float delay(float length, int fanout, float load) {
    if (resistance == 0 || fanout == 0) {
      return 0;
    }
    float trunk = length * Math.min(1, 2 / (float) Math.sqrt(fanout + 1));
    float pins = Math.max(0, load - capacitance(length));
    return resistance * trunk * (load + pins / fanout) / 2;
  }
}
