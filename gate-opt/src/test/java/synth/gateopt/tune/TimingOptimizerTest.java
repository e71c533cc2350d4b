package synth.gateopt.tune;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.timing.RiseFall.RISE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.Workers;
import synth.gateopt.tune.TimingOptimizer.Result;
import synth.gateopt.tune.TuningSchedule.Preset;
import synth.gateopt.tune.edit.EquivalentCells;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.reader.GenericLibrary;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint.Limit;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;
import synth.timing.incremental.IncrementalTimer;

class TimingOptimizerTest {
  private static final Library GENERIC = GenericLibrary.load();

  /**
   * Optimises, and checks that the function stays, in the network and in the netlist made of it.
   */
  private static Result optimize(
      GateNetwork network, Library library, Constraints constraints, Goal goal, Preset preset) {
    GateLibrary gates = new GateLibrary(library);
    Objective objective = new Objective(goal, constraints.hasDeadline());
    TimingOptimizer.optimize(network, gates, constraints, PassContext.of(objective), preset);
    return TimingOptimizer.measure(network, gates, constraints, objective);
  }

  private static Result optimize(long seed, Constraints constraints, Goal goal) {
    return optimize(
        RandomNetworks.generate(GENERIC, 80, seed), GENERIC, constraints, goal, Preset.QUICK);
  }

  @Test
  void oneRefreshSettlesEveryRequiredTime() {
    GateNetwork network = RandomNetworks.generate(GENERIC, 80, 3);
    IncrementalTimer timer =
        new IncrementalTimer(
            new Timer(network, GENERIC, new Constraints().setPeriod(0.5)),
            new EquivalentCells(new GateLibrary(GENERIC).cells())::model,
            new Workers(1));
    timer.refresh(0.01);
    double[] first = requiredTimes(timer);
    timer.refresh(0.01);
    assertArrayEquals(first, requiredTimes(timer), 1e-6);
  }

  private static double[] requiredTimes(IncrementalTimer timer) {
    GateNetwork network = timer.network();
    return IntStream.range(0, network.netCount())
        .flatMap(net -> Arrays.stream(network.readers(net)))
        .mapToDouble(pin -> timer.required(pin, RISE))
        .toArray();
  }

  @Test
  void goalsTradeAreaForDelay() {
    for (int seed = 0; seed < 2; seed++) {
      Result untouched = optimize(seed, new Constraints(), Goal.AREA);
      Result balanced = optimize(seed, new Constraints(), Goal.BALANCED);
      Result quick = optimize(seed, new Constraints(), Goal.DELAY);
      assertTrue(balanced.longestPath() < 0.8 * untouched.longestPath());
      assertTrue(quick.longestPath() < balanced.longestPath());
      assertTrue(balanced.area() < quick.area());
    }
  }

  @Test
  void meetsAClockInLessAreaThanTheQuickestNetlistHas() {
    Result quick = optimize(5, new Constraints(), Goal.DELAY);
    Result tight =
        optimize(5, new Constraints().setPeriod(1.15 * quick.longestPath()), Goal.BALANCED);
    Result loose = optimize(5, new Constraints().setPeriod(3 * quick.longestPath()), Goal.BALANCED);
    assertTrue(tight.worstSlack() >= 0 && loose.worstSlack() >= 0, tight + " " + loose);
    assertTrue(
        Math.max(loose.area(), tight.area()) < 0.8 * quick.area(),
        loose + " " + tight + " " + quick);
  }

  @Test
  void meetsLimitsWithOrWithoutBuffersAndLeavesTheClockAlone() {
    Constraints constraints =
        new Constraints()
            .add(new Limit(Limit.Kind.FANOUT, List.of(Target.DESIGN), 5))
            .add(new Limit(Limit.Kind.TRANSITION, List.of(Target.DESIGN), 0.15));
    for (Library library : List.of(GENERIC, GENERIC.withDontUse(LibraryCell::isBuffer, true))) {
      GateNetwork network = RandomNetworks.generate(library, 200, 6);
      int clock = network.source().port("clk").orElseThrow().incoming().get(0);
      int[] clockPins = sorted(network.readers(clock));
      optimize(network, library, constraints, Goal.AREA, Preset.QUICK);
      assertArrayEquals(clockPins, sorted(network.readers(clock)));
      Timer timer = new Timer(network, library, constraints);
      for (int net = clock + 1; net < network.netCount(); net++) {
        assertTrue(network.fanout(net) <= 5, "fanout " + network.fanout(net));
        assertTrue(timer.slew(net, RISE) <= 0.15, "slew " + timer.slew(net, RISE));
      }
    }
  }

  private static int[] sorted(int[] pins) {
    return Arrays.stream(pins).sorted().toArray();
  }

  @Test
  void worksWithoutAnyInverterOrBuffer() {
    Library library = GENERIC.withDontUse(cell -> cell.isBuffer() || cell.isInverter(), true);
    double before =
        new Timer(RandomNetworks.generate(library, 60, 8), library, new Constraints())
            .longestPath();
    assertTrue(
        optimize(
                    RandomNetworks.generate(library, 60, 8),
                    library,
                    new Constraints(),
                    Goal.DELAY,
                    Preset.QUICK)
                .longestPath()
            < before);
  }

  @Test
  void reportsAHopelessClockAndStillShortensThePaths() {
    Result untouched = optimize(9, new Constraints(), Goal.AREA);
    Result missed = optimize(9, new Constraints().setPeriod(0.3), Goal.BALANCED);
    assertEquals(0.3 - missed.longestPath(), missed.worstSlack(), 1e-5);
    assertTrue(missed.longestPath() < 0.7 * untouched.longestPath());
  }

  @Test
  void keptNetsStay() {
    GateNetwork network = RandomNetworks.generate(GENERIC, 40, 7);
    int original = network.netCount();
    for (int net = 20; net < original; net += 3) {
      network.keep(net);
    }
    optimize(network, GENERIC, new Constraints(), Goal.DELAY, Preset.THOROUGH);
    for (int net = 20; net < original; net += 3) {
      assertEquals(GateNetwork.Kind.CELL, network.kind(network.driver(net)));
    }
  }
}
