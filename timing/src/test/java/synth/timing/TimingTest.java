package synth.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static synth.timing.RiseFall.FALL;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.Workers;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.reader.LibertyReader;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingPath;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.IncrementalTimer;

/**
 * Times {@code r.D = !(a & r.Q)} and {@code y = !(a & r.Q)}, with delays that are easy to add up.
 */
class TimingTest {
  private static final double TOLERANCE = 1e-5;
  private static final Library LIBRARY =
      LibertyReader.parse(
          "t.lib",
          """
          library (t) {
            cell (NAND) { area : 1;
              pin (A, B) { direction : input; capacitance : 1; }
              pin (Y) { direction : output; function : "!(A B)";
                timing () { related_pin : "A B"; intrinsic_rise : 2; intrinsic_fall : 1;
                  rise_resistance : 0.5; fall_resistance : 0.25; } } }
            cell (FF) { area : 4; ff (IQ, IQN) { clocked_on : CK; next_state : D; }
              pin (CK) { direction : input; }
              pin (D) { direction : input; capacitance : 2;
                timing () { related_pin : CK; timing_type : setup_rising;
                  intrinsic_rise : 0.5; intrinsic_fall : 0.75; } }
              pin (Q) { direction : output; function : IQ;
                timing () { related_pin : CK; timing_type : rising_edge;
                  intrinsic_rise : 3; intrinsic_fall : 4; } } }
          }
          """,
          new Diagnostics());

  private GateNetwork network;

  @BeforeEach
  void build() {
    Netlist netlist = new Netlist(Netlist.Header.module("top"));
    int clock =
        netlist.addPort("clk", Port.Direction.INPUT, null, false, Location.NONE).incoming().get(0);
    int a =
        netlist.addPort("a", Port.Direction.INPUT, null, false, Location.NONE).incoming().get(0);
    int next = netlist.netCount() + 1;
    Value state =
        netlist.add(
            CellBehaviour.instance(LIBRARY.cell("FF").orElseThrow(), Value.of(clock, next)),
            Origin.named("r_reg", Location.NONE));
    Value y =
        netlist.add(
            CellBehaviour.instance(LIBRARY.cell("NAND").orElseThrow(), Value.of(a, state.get(0))),
            Origin.NONE);
    netlist.addPort("y", Port.Direction.OUTPUT, null, false, Location.NONE);
    netlist.drivePort(2, y);
    netlist.annotate(new SignalName("next", null, y));
    network = GateNetwork.of(netlist, LIBRARY);
  }

  private int net(String port) {
    Port found =
        network.ports().stream().filter(each -> each.name().equals(port)).findFirst().orElseThrow();
    return found.incoming().append(found.outgoing()).get(0);
  }

  private static Points at(Target target) {
    return Points.of(List.of(target));
  }

  @Test
  void longestPathFollowsEdgesLoadsAndSetup() {
    Timer timer =
        new Timer(
            network,
            LIBRARY,
            new Constraints()
                .add(new Attribute(Attribute.Kind.PIN_LOAD, List.of(Target.port("y")), 4)));
    // Q falls at 4, Y rises 2 + 0.5 * 6 later, and D needs 0.5 more.
    assertEquals(9.5, timer.longestPath(), TOLERANCE);
    assertEquals(3 + 1 + 0.25 * 6, timer.arrival(net("y"), FALL), TOLERANCE);
    assertEquals(-5.5, timer.slack(net("a"), FALL), TOLERANCE);
  }

  @Test
  void reportNamesThePathAndSumsTheSlacks() {
    Timer timer = new Timer(network, LIBRARY, new Constraints().setPeriod(6));
    assertEquals(-1.5, timer.worstSlack(), TOLERANCE);
    assertEquals(-2.5, timer.totalNegativeSlack(), TOLERANCE);
    TimingPath worst = timer.paths(PathQuery.worst(1)).get(0);
    TimingPath.Point last = worst.points().get(worst.points().size() - 2);
    assertEquals(List.of("NAND", "Y", "next"), List.of(last.cell(), last.pin(), last.signal()));
    assertEquals(7, last.arrival(), TOLERANCE);
    PathQuery fromInput = new PathQuery(at(Target.port("a")), List.of(), at(Target.port("y")), 5);
    assertEquals(1, timer.paths(fromInput).size());
    assertEquals(3, timer.paths(fromInput).get(0).slack(), TOLERANCE);
  }

  @Test
  void aPeriodTimesWhatNoClockCoversAndLeavesTheClocksTheirOwn() {
    Constraints constraints = new Constraints().add(Clock.of("c", 20, List.of(Target.port("clk"))));
    PathQuery between = new PathQuery(at(Target.port("a")), List.of(), at(Target.port("y")), 1);
    assertEquals(List.of(), new Timer(network, LIBRARY, constraints).paths(between));
    Timer timer = new Timer(network, LIBRARY, constraints.setPeriod(5));
    assertEquals(5 - 3, timer.paths(between).get(0).slack(), TOLERANCE);
    PathQuery loop =
        new PathQuery(at(Target.cell("r_reg")), List.of(), at(Target.cell("r_reg")), 1);
    assertEquals(20 - 7.5, timer.paths(loop).get(0).slack(), TOLERANCE);
    assertEquals(OptionalDouble.of(5), constraints.shortestPeriod());
  }

  @Test
  void namesThatMatchNothingAreListed() {
    Constraints constraints =
        new Constraints().add(Clock.of("c", 10, List.of(Target.port("clock"))));
    Timer timer = new Timer(network, LIBRARY, constraints);
    assertEquals(List.of(Target.port("clock")), timer.unmatchedTargets());
    assertEquals(Double.POSITIVE_INFINITY, timer.worstSlack());
  }

  @Test
  void incrementalTimerHasTheTrueSlackUnderExceptions() {
    Constraints constraints =
        new Constraints()
            .setPeriod(3.25)
            .add(
                new PathException(
                    PathException.Kind.MULTICYCLE,
                    MinMax.MAX,
                    new Paths(at(Target.cell("r_reg")), List.of(), null, Edges.BOTH),
                    3));
    Timer signoff = new Timer(network, LIBRARY, constraints);
    assertEquals(-0.25, signoff.worstSlack(), TOLERANCE);
    IncrementalTimer timer = new IncrementalTimer(signoff, GateModel::new, Workers.SINGLE);
    timer.refresh(0.01);
    assertEquals(-0.25, timer.worstSlack(), TOLERANCE);
    assertEquals(1, timer.weightThrough(network.firstReader(net("a"))), 1e-3);
  }

  @Test
  void aLoopIsCutAndAnEditSurvivesTheWayBackToANetlist() {
    int nand = network.driver(net("y"));
    int added = network.add(LIBRARY.cell("NAND").orElseThrow(), Origin.NONE, net("y"), net("a"));
    network.connect(network.pin(nand, 0), network.output(added, 0));
    GateNetwork again = GateNetwork.of(network.toNetlist(), LIBRARY);
    assertEquals(6, again.area());
    assertEquals(
        4 + 2 + 0.5 * 3 + 0.5,
        new Timer(again, LIBRARY, new Constraints()).longestPath(),
        TOLERANCE);
  }
}
