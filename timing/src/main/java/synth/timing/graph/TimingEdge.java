package synth.timing.graph;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import synth.liberty.LibraryCell;
import synth.liberty.LookupTable;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.TimingPoint;

/**
 * An edge of the timing graph: by one timing arc, a rise or fall at one pin of a cell causes a rise
 * or fall at an output.
 */
public record TimingEdge(
    TimingArc arc, int fromEdge, int toEdge, LookupTable delay, LookupTable slew) {

  /**
   * A cell's timing edges, those from one output to another last. Clear and preset are not timed.
   */
  public static List<TimingEdge> of(LibraryCell cell) {
    return of(cell.arcs());
  }

  public static List<TimingEdge> of(List<TimingArc> arcs) {
    List<TimingEdge> timingEdges = new ArrayList<>();
    for (TimingArc arc : arcs) {
      for (int toEdge = RISE; toEdge <= FALL; toEdge++) {
        LookupTable delay = toEdge == RISE ? arc.rise() : arc.fall();
        LookupTable slew = toEdge == RISE ? arc.riseSlew() : arc.fallSlew();
        for (int fromEdge = RISE; delay != null && fromEdge <= FALL; fromEdge++) {
          if (arc.kind() != TimingArc.Kind.ASYNCHRONOUS
              && arc.causes(fromEdge == RISE, toEdge == RISE)) {
            timingEdges.add(
                new TimingEdge(
                    arc,
                    fromEdge,
                    toEdge,
                    delay,
                    slew == null ? LookupTable.linear(0, 0, 0) : slew));
          }
        }
      }
    }
    timingEdges.sort(Comparator.comparing(timingEdge -> timingEdge.arc.from().isOutput()));
    return timingEdges;
  }

  /** Whether a clock edge starts a new path here. */
  public boolean launches() {
    return arc.kind().isClockEdge();
  }

  /** The {@link TimingPoint} at which it starts. */
  public int fromPoint(GateNetwork network, int gate) {
    int index = arc.from().index();
    return arc.from().isOutput()
        ? network.output(gate, index)
        : TimingPoint.ofPin(network.pin(gate, index));
  }

  public int fromNet(GateNetwork network, int gate) {
    int index = arc.from().index();
    return arc.from().isOutput() ? network.output(gate, index) : network.input(gate, index);
  }

  public int toNet(GateNetwork network, int gate) {
    return network.output(gate, arc.to().index());
  }
}
