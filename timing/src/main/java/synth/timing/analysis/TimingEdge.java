package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import synth.liberty.LibraryCell;
import synth.liberty.Table;
import synth.liberty.TimingArc;
import synth.liberty.TimingArc.Sense;
import synth.timing.GateNetwork;

/**
 * An edge of the timing graph: by one timing arc, a rise or fall at one pin of a cell causes a rise
 * or fall at an output.
 */
public record TimingEdge(TimingArc arc, int fromEdge, int toEdge, Table delay, Table slew) {

  /**
   * A cell's timing edges, those from one output to another last. Clear and preset are not timed.
   */
  public static List<TimingEdge> of(LibraryCell cell) {
    List<TimingEdge> timingEdges = new ArrayList<>();
    for (TimingArc arc : cell.arcs()) {
      for (int toEdge = RISE; toEdge <= FALL; toEdge++) {
        Table delay = toEdge == RISE ? arc.rise() : arc.fall();
        Table slew = toEdge == RISE ? arc.riseSlew() : arc.fallSlew();
        for (int fromEdge = RISE; delay != null && fromEdge <= FALL; fromEdge++) {
          if (causes(arc, fromEdge, toEdge)) {
            timingEdges.add(
                new TimingEdge(
                    arc, fromEdge, toEdge, delay, slew == null ? Table.linear(0, 0, 0) : slew));
          }
        }
      }
    }
    timingEdges.sort(Comparator.comparing(timingEdge -> timingEdge.arc.from().isOutput()));
    return timingEdges;
  }

  private static boolean causes(TimingArc arc, int fromEdge, int toEdge) {
    return switch (arc.kind()) {
      case COMBINATIONAL -> allows(arc.sense(), fromEdge == toEdge);
      case THREE_STATE -> allows(arc.sense(), fromEdge == RISE);
      case RISING_EDGE -> fromEdge == RISE;
      case FALLING_EDGE -> fromEdge == FALL;
      default -> false;
    };
  }

  static boolean allows(Sense sense, boolean sameDirection) {
    return sense != (sameDirection ? Sense.NEGATIVE : Sense.POSITIVE);
  }

  /** Whether a clock edge starts a new path here. */
  public boolean launches() {
    return arc.kind().isClockEdge();
  }

  int fromNet(GateNetwork network, int gate) {
    int index = arc.from().index();
    return arc.from().isOutput() ? network.output(gate, index) : network.input(gate, index);
  }

  int toNet(GateNetwork network, int gate) {
    return network.output(gate, arc.to().index());
  }
}
