package synth.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.reader.LibertyReader;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint.Derate;
import synth.timing.constraints.Constraint.Latency;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/** Early and late clocks at registers. Every arc takes 1, and no setup time is needed. */
class ClockLatencyTest {
  private static final double TOLERANCE = 1e-5;
  private static final List<Target> CLOCK_PORT = List.of(Target.port("clk"));
  private static final Library LIBRARY =
      LibertyReader.parse(
          "t.lib",
          """
          library (t) {
            cell (BUF) { area : 1;
              pin (A) { direction : input; }
              pin (Y) { direction : output; function : A; timing () { related_pin : A; TAKES_1 } } }
            cell (FF) { area : 4; ff (IQ, IQN) { clocked_on : CK; next_state : D; }
              pin (CK) { direction : input; }
              pin (D) { direction : input;
                timing () { related_pin : CK; timing_type : setup_rising; TAKES_0 } }
              pin (Q) { direction : output; function : IQ;
                timing () { related_pin : CK; timing_type : rising_edge; TAKES_1 } } }
            cell (LATCH) { area : 3; latch (IQ, IQN) { enable : G; data_in : D; }
              pin (G) { direction : input; }
              pin (D) { direction : input;
                timing () { related_pin : G; timing_type : setup_falling; TAKES_0 } }
              pin (Q) { direction : output; function : IQ;
                timing () { related_pin : D; timing_sense : positive_unate; TAKES_1 }
                timing () { related_pin : G; timing_type : rising_edge; TAKES_1 } } }
          }
          """
              .replaceAll("TAKES_(.)", "intrinsic_rise : $1; intrinsic_fall : $1;"),
          new Diagnostics());

  private final Netlist netlist = new Netlist(Netlist.Header.module("top"));
  private final int clock = input("clk");
  private final int data = input("a");
  private final Constraints constraints = new Constraints().add(Clock.of("c", 10, CLOCK_PORT));

  private int input(String name) {
    return netlist
        .addPort(name, Port.Direction.INPUT, null, false, Location.NONE)
        .incoming()
        .get(0);
  }

  private int add(String cell, String name, int... inputs) {
    return netlist
        .add(
            CellBehaviour.instance(LIBRARY.cell(cell).orElseThrow(), Value.of(inputs)),
            Origin.named(name, Location.NONE))
        .get(0);
  }

  private void delaySource(String name, Edges edges, MinMax earlyLate, double time) {
    constraints.add(
        new Latency(
            List.of(Target.clock(name)),
            "",
            /* source= */ true,
            edges,
            MinMax.BOTH,
            earlyLate,
            time));
  }

  /** An input that reaches a flip-flop through a latch. */
  private void borrowUntil(double arrival) {
    add("FF", "last", clock, add("LATCH", "first", clock, data));
    constraints
        .add(Clock.of("outside", 10, List.of()))
        .add(
            new PortDelay(
                /* input= */ true,
                List.of(Target.port("a")),
                "outside",
                null,
                Set.of(),
                Edges.BOTH,
                MinMax.BOTH,
                arrival));
  }

  private double slackAt(String register) {
    Points end = Points.of(List.of(Target.cell(register)));
    return new Timer(GateNetwork.of(netlist, LIBRARY), LIBRARY, constraints)
        .paths(new PathQuery(null, List.of(), end, 1))
        .get(0)
        .slack();
  }

  @Test
  void dataThatBorrowsGetsNothingBackFromTheLatchsClock() {
    borrowUntil(4);
    delaySource("c", Edges.BOTH, MinMax.MAX, 2);
    assertEquals(10 - 4 - 1, slackAt("last"), TOLERANCE);
  }

  @Test
  void dataPassesALatchWhenItArrivesThoughTheTwoEdgesHaveOtherLatencies() {
    borrowUntil(4);
    delaySource("c", Edges.RISE, MinMax.BOTH, 2);
    assertEquals(10 + 2 - 4 - 1, slackAt("last"), TOLERANCE);
  }

  @Test
  void twoClocksOnOnePortShareItsGatesButNotTheirSourceLatencies() {
    int buffered = add("BUF", "tree", clock);
    add("FF", "last", buffered, add("FF", "first", buffered, data));
    constraints
        .add(Clock.of("d", 10, CLOCK_PORT))
        .add(new Mark(Mark.Kind.PROPAGATED_CLOCK, List.of(Target.clock("c"), Target.clock("d"))))
        .add(new Derate(List.of(Target.DESIGN), Set.of(), Edges.BOTH, MinMax.MIN, 0.5));
    delaySource("c", Edges.BOTH, MinMax.MAX, 2);
    delaySource("d", Edges.BOTH, MinMax.MAX, 2);
    assertEquals(10 - 2 - 1, slackAt("last"), TOLERANCE);
  }
}
