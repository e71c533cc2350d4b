package synth.timing.analysis;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/** A gate network as timing sees it: what each pin does, and an order in which loops are cut. */
public final class TimingGraph {
  private final GateNetwork network;
  private final Map<LibraryCell, CellArcs> arcsByCell = new ConcurrentHashMap<>();
  private final BitSet cutPins = new BitSet();
  private int[] order = new int[0];

  /**
   * A cell's timing edges, and which of its inputs pass paths on, take a clock, or have a setup
   * time.
   */
  private record CellArcs(
      List<TimingEdge> timingEdges, BitSet passing, BitSet clocks, BitSet checked) {
    static CellArcs of(LibraryCell cell) {
      CellArcs arcs = new CellArcs(TimingEdge.of(cell), new BitSet(), new BitSet(), new BitSet());
      for (TimingArc arc : cell.arcs()) {
        if (arc.kind().isSetup()) {
          arcs.checked.set(arc.to().index());
        }
        if (!arc.from().isOutput() && (arc.kind().isSetup() || arc.kind().isClockEdge())) {
          arcs.clocks.set(arc.from().index());
        }
      }
      for (Pin pin : cell.inputs()) {
        if (cell.storage().stream()
            .anyMatch(bit -> bit.trigger().variables().contains(pin.name()))) {
          arcs.clocks.set(pin.index());
        }
        if (cell.isCombinational()) {
          arcs.passing.set(pin.index());
        }
      }
      for (TimingEdge timingEdge : arcs.timingEdges) {
        if (!timingEdge.launches() && !timingEdge.arc().from().isOutput()) {
          arcs.passing.set(timingEdge.arc().from().index());
        }
      }
      // A latch's data pin ends its paths; time borrowed there starts new ones.
      arcs.passing.andNot(arcs.checked);
      return arcs;
    }
  }

  TimingGraph(GateNetwork network) {
    this.network = network;
    sort();
  }

  public GateNetwork network() {
    return network;
  }

  /** Orders the gates anew after edits. A pin that was cut to break a loop stays cut. */
  public int[] sort() {
    order = network.topologicalOrder(this::passes);
    int[] positions = new int[network.gateCount()];
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
    }
    for (int gate : order) {
      for (int input = 0; input < network.inputCount(gate); input++) {
        int driver = network.driver(network.input(gate, input));
        if (driver != GateNetwork.NONE
            && positions[driver] >= positions[gate]
            && passes(network.pin(gate, input))) {
          cutPins.set(network.pin(gate, input));
        }
      }
    }
    return order;
  }

  int[] order() {
    return order;
  }

  List<TimingEdge> timingEdges(int gate) {
    return network.isCell(gate) ? arcsOf(gate).timingEdges : List.of();
  }

  /** Whether paths that reach a pin go on through its gate. */
  public boolean passes(int pin) {
    int gate = network.gateOf(pin);
    if (cutPins.get(pin)) {
      return false;
    }
    if (!network.isCell(gate)) {
      return network.kind(gate) == Kind.BUS;
    }
    return network.isLogic(gate) || arcsOf(gate).passing.get(network.inputOf(pin));
  }

  public boolean isCut(int pin) {
    return cutPins.get(pin);
  }

  /** Whether a pin is the clock of a flip-flop, latch, clock gate or memory. */
  public boolean isClockPin(int pin) {
    int gate = network.gateOf(pin);
    return network.isCell(gate)
        && !network.isLogic(gate)
        && arcsOf(gate).clocks.get(network.inputOf(pin));
  }

  /** Whether a pin has a setup time. */
  boolean isChecked(int pin) {
    int gate = network.gateOf(pin);
    return network.isCell(gate)
        && !network.isLogic(gate)
        && arcsOf(gate).checked.get(network.inputOf(pin));
  }

  private CellArcs arcsOf(int gate) {
    return arcsByCell.computeIfAbsent(network.cell(gate), CellArcs::of);
  }
}
