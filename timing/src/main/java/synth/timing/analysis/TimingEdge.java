package synth.timing.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import synth.liberty.LibraryCell;
import synth.liberty.Table;
import synth.liberty.TimingArc;
import synth.liberty.TimingArc.Sense;
import synth.timing.GateNetwork;

/**
 * One way through a cell: an edge at one pin causes an edge at an output. Edges are {@link #RISE}
 * and {@link #FALL}, and arrays that hold a value for each edge of each net use {@link #node}.
 */
public record TimingEdge(TimingArc arc, int fromEdge, int toEdge, Table delay, Table slew) {
  public static final int RISE = 0;
  public static final int FALL = 1;

  public static int node(int net, int edge) {
    return 2 * net + edge;
  }

  /** A cell's steps, those from one output to another last. Clear and preset are not timed. */
  public static List<TimingEdge> of(LibraryCell cell) {
    List<TimingEdge> steps = new ArrayList<>();
    for (TimingArc arc : cell.arcs()) {
      for (int toEdge = RISE; toEdge <= FALL; toEdge++) {
        Table delay = toEdge == RISE ? arc.rise() : arc.fall();
        Table slew = toEdge == RISE ? arc.riseSlew() : arc.fallSlew();
        for (int fromEdge = RISE; delay != null && fromEdge <= FALL; fromEdge++) {
          if (causes(arc, fromEdge, toEdge)) {
            steps.add(
                new TimingEdge(
                    arc, fromEdge, toEdge, delay, slew == null ? Table.linear(0, 0, 0) : slew));
          }
        }
      }
    }
    steps.sort(Comparator.comparing(step -> step.arc.from().isOutput()));
    return steps;
  }

  private static boolean causes(TimingArc arc, int fromEdge, int toEdge) {
    return switch (arc.kind()) {
      case COMBINATIONAL -> allows(arc.sense(), fromEdge == toEdge);
      case THREE_STATE -> allows(arc.sense(), fromEdge == RISE);
      case RISING_EDGE -> fromEdge == RISE;
      case FALLING_EDGE -> fromEdge == FALL;
      case ASYNCHRONOUS, SETUP_RISING, SETUP_FALLING -> false;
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
