package synth.gateopt.anneal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.base.Workers;
import synth.gateopt.RandomNetworks;
import synth.gateopt.SmallNetwork;
import synth.gateopt.anneal.options.AnnealingParameters;
import synth.gateopt.anneal.options.RewiringLimits;
import synth.gateopt.network.Technology;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.SignalName;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

class RewiringTest {
  private static final Library LIBRARY = GenericLibrary.load();
  private static final Technology TECHNOLOGY = new Technology(LIBRARY);
  private static final Constraints NONE = new Constraints();

  @Test
  void randomLogicShrinksAndKeepsItsFunctionUnderItsFlips() {
    int flips = 0;
    for (int seed = 0; seed < 8; seed++) {
      GateNetwork network = RandomNetworks.generate(LIBRARY, 60, seed);
      Map<String, Long> responses = RandomNetworks.responses(network);
      double area = network.area();
      // The second run may flip a register back, which must cancel its record.
      network = rewire(network, seed % 4 == 0 ? Goal.BALANCED : Goal.AREA, NONE, 4);
      network = rewire(network, Goal.AREA, NONE, 4);
      assertEquals(
          responses, RandomNetworks.responses(GateNetwork.of(network.toNetlist(), LIBRARY)));
      assertTrue(network.area() < area);
      flips += network.annotations(RegisterFate.class).size();
    }
    assertTrue(flips > 0);
  }

  @Test
  void aSignalThatCannotBeObservedIsDropped() {
    SmallNetwork small = new SmallNetwork(LIBRARY);
    int a = small.input("a");
    int unobserved = small.input("c");
    int both = small.gate("NAND2_X1", a, small.input("b"));
    small.output("x", both);
    small.output("y", small.gate("OR2_X1", both, small.gate("NOR2_X1", a, unobserved)));
    GateNetwork network = small.build();
    network = rewire(network, Goal.AREA, NONE, 4);
    assertEquals(0, network.fanout(unobserved));
    assertEquals(1, network.cellCount());
  }

  @Test
  void aGateThatAbsorbsItsFaninKeepsItsIdentity() {
    SmallNetwork small = new SmallNetwork(LIBRARY);
    int y = small.gate("INV_X1", small.gate("AND2_X1", small.input("a"), small.input("b")));
    small.output("y", y);
    // A phase flip of the AND gate would make the same circuit of a new gate.
    RewiringLimits near = RewiringLimits.NEAR;
    RewiringLimits noFlips =
        new RewiringLimits(
            near.minLeaves(),
            near.maxLeaves(),
            near.downstream(),
            near.supports(),
            near.wideSupports(),
            near.searchSteps(),
            /* gateFlips= */ 0,
            near.registerInterval(),
            near.criticalWeight(),
            near.flowWeight(),
            near.samplesRepeats());
    AnnealingSchedule once =
        new AnnealingSchedule(
            /* sweeps= */ 1, /* leastSweeps= */ 1, noFlips, /* buffered= */ false, /* seed= */ 0);
    GateNetwork network =
        new Rewiring(TECHNOLOGY, NONE, once)
            .run(small.build(), PassContext.of(Objective.of(Goal.AREA)));
    assertEquals("NAND2_X1", network.cell(network.driver(y)).name());
    assertEquals(1, network.fanout(y));
    assertEquals(1, network.cellCount());
  }

  @Test
  void aFlippedRegisterIsTheSameGateAndLosesTheNameOfItsSignal() {
    SmallNetwork small = new SmallNetwork(LIBRARY);
    int state =
        small.gate(
            SmallNetwork.register("r"),
            "DFF_X1",
            small.input("clk"),
            small.gate("INV_X1", small.input("d")));
    small.name("r", state);
    small.output("y", small.gate("INV_X1", state));
    GateNetwork network = small.build();
    network = rewire(network, Goal.AREA, NONE, 8);
    assertEquals("DFF_X1.Q(clk, d)", SmallNetwork.expression(network, "y"));
    assertEquals(1, network.fanout(state));
    assertEquals(
        List.of(RegisterFate.inverted(SmallNetwork.register("r").id())),
        network.annotations(RegisterFate.class));
    assertEquals(Value.of(Net.X), network.annotations(SignalName.class).get(0).value());
  }

  @Test
  void aProtectedGateStays() {
    SmallNetwork small = new SmallNetwork(LIBRARY);
    int kept =
        small.gate(Origin.NONE.protectedBy(Protection.SIZE_ONLY), "INV_X1", small.input("a"));
    small.output("y", small.gate("INV_X1", small.gate("BUF_X1", kept)));
    GateNetwork network = small.build();
    network = rewire(network, Goal.AREA, NONE, 4);
    assertEquals("INV_X1.Y(INV_X1.Y(a))", SmallNetwork.expression(network, "y"));
  }

  @Test
  void delayIsBoughtWithAreaAndOnlyAsFarAsTheClockAsks() {
    GateNetwork small = rewire(RandomNetworks.generate(LIBRARY, 90, 2), Goal.AREA, NONE, 10);
    GateNetwork fast = rewire(small, Goal.DELAY, NONE, 10);
    double period = (longestPath(small) + longestPath(fast)) / 2;
    GateNetwork between = rewire(small, Goal.AREA, new Constraints().setPeriod(period), 10);
    assertTrue(longestPath(fast) < 0.8 * longestPath(small));
    assertTrue(longestPath(between) < longestPath(small));
    assertTrue(between.area() < fast.area());
  }

  @Test
  void partitionsGiveOneEquivalentResultOnAnyNumberOfThreads() {
    GateNetwork start =
        RandomNetworks.generate(LIBRARY, AnnealingParameters.TUNED.wholeGates() * 5 / 4, 5);
    Rewiring rewiring = new Rewiring(TECHNOLOGY, NONE, AnnealingSchedule.quick(1));
    List<GateNetwork> results =
        IntStream.of(1, 3)
            .mapToObj(
                threads ->
                    rewiring.run(
                        start,
                        new PassContext(
                            Objective.of(Goal.BALANCED),
                            new Workers(threads),
                            new Diagnostics(),
                            step -> true)))
            .toList();
    assertEquals(RandomNetworks.responses(start), RandomNetworks.responses(results.get(0)));
    assertTrue(results.get(0).area() < start.area());
    assertEquals(RandomNetworks.describe(results.get(0)), RandomNetworks.describe(results.get(1)));
  }

  private static GateNetwork rewire(
      GateNetwork network, Goal goal, Constraints constraints, int sweeps) {
    return new Rewiring(
            TECHNOLOGY, constraints, AnnealingSchedule.thorough(sweeps, /* buffered= */ false, 0))
        .run(network, PassContext.of(new Objective(goal, constraints.hasRequiredTimes())));
  }

  private static double longestPath(GateNetwork network) {
    return new Timer(network, LIBRARY, NONE).longestPath();
  }
}
