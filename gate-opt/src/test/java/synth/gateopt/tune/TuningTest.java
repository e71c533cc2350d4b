package synth.gateopt.tune;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.timing.RiseFall.RISE;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.gateopt.RandomNetworks;
import synth.gateopt.SmallNetwork;
import synth.gateopt.network.QualityOfResult;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.reader.GenericLibrary;
import synth.liberty.reader.LibertyReader;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Limit;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;
import synth.timing.rules.DesignRules;
import synth.timing.rules.RuleViolation;
import synth.timing.rules.RuleViolation.Rule;

class TuningTest {
  private static final Library GENERIC = GenericLibrary.load();

  /** Tunes, and checks that the function stays and that the argument is left alone. */
  private static GateNetwork tune(
      GateNetwork network,
      Library library,
      Constraints constraints,
      Goal goal,
      TuningSchedule schedule) {
    List<String> before = RandomNetworks.describe(network);
    GateNetwork tuned =
        new Tuning(new GateLibrary(library), constraints, schedule)
            .run(network, PassContext.of(new Objective(goal, constraints.hasRequiredTimes())));
    assertEquals(before, RandomNetworks.describe(network));
    assertEquals(
        RandomNetworks.responses(network),
        RandomNetworks.responses(GateNetwork.of(tuned.toNetlist(), library)));
    return tuned;
  }

  private static QualityOfResult optimize(long seed, Constraints constraints, Goal goal) {
    GateNetwork tuned =
        tune(
            RandomNetworks.generate(GENERIC, 80, seed),
            GENERIC,
            constraints,
            goal,
            TuningSchedule.quick(80, constraints.hasRequiredTimes()));
    return QualityOfResult.of(
        new Timer(tuned, GENERIC, constraints),
        new GateLibrary(GENERIC),
        new Objective(goal, constraints.hasRequiredTimes()));
  }

  /** Without remapping, which would also save area by finding the redundancy of random logic. */
  private static QualityOfResult sizeAndBuffer(long seed, Goal goal) {
    Constraints none = new Constraints();
    GateNetwork tuned =
        tune(
            RandomNetworks.generate(GENERIC, 80, seed),
            GENERIC,
            none,
            goal,
            TuningSchedule.brief(/* hasClock= */ false));
    return QualityOfResult.of(
        new Timer(tuned, GENERIC, none), new GateLibrary(GENERIC), Objective.of(goal));
  }

  @Test
  void goalsTradeAreaForDelay() {
    for (int seed = 0; seed < 2; seed++) {
      QualityOfResult untouched = sizeAndBuffer(seed, Goal.AREA);
      QualityOfResult balanced = sizeAndBuffer(seed, Goal.BALANCED);
      QualityOfResult quick = sizeAndBuffer(seed, Goal.DELAY);
      assertTrue(
          balanced.longestPath() < 0.8 * untouched.longestPath(), balanced + " " + untouched);
      assertTrue(quick.longestPath() < balanced.longestPath());
      assertTrue(balanced.area() < quick.area(), balanced + " " + quick);
    }
  }

  @Test
  void meetsAClockInLessAreaThanTheQuickestNetlistHas() {
    QualityOfResult quick = optimize(5, new Constraints(), Goal.DELAY);
    QualityOfResult tight =
        optimize(5, new Constraints().setPeriod(1.15 * quick.longestPath()), Goal.BALANCED);
    QualityOfResult loose =
        optimize(5, new Constraints().setPeriod(3 * quick.longestPath()), Goal.BALANCED);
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
      int clock = network.ports().get(0).incoming().get(0);
      int[] clockPins = sorted(network.readers(clock));
      network =
          tune(
              network,
              library,
              constraints,
              Goal.AREA,
              TuningSchedule.quick(200, /* hasClock= */ false));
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
    Constraints none = new Constraints();
    GateNetwork network = RandomNetworks.generate(library, 60, 8);
    GateNetwork tuned =
        tune(network, library, none, Goal.DELAY, TuningSchedule.quick(60, /* hasClock= */ false));
    assertTrue(
        new Timer(tuned, library, none).longestPath()
            < new Timer(network, library, none).longestPath());
  }

  @Test
  void reportsAHopelessClockAndStillShortensThePaths() {
    QualityOfResult untouched = optimize(9, new Constraints(), Goal.AREA);
    QualityOfResult missed = optimize(9, new Constraints().setPeriod(0.3), Goal.BALANCED);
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
    network =
        tune(
            network,
            GENERIC,
            new Constraints(),
            Goal.DELAY,
            TuningSchedule.thorough(40, /* hasClock= */ false));
    for (int net = 20; net < original; net += 3) {
      assertEquals(GateNetwork.Kind.CELL, network.kind(network.driver(net)));
    }
  }

  /** One weak gate that drives many pins, and a port. */
  private static GateNetwork broadcast(Library library, int readers) {
    SmallNetwork small = new SmallNetwork(library);
    int source = small.gate("NOR3_X1", small.input("a"), small.input("b"), small.input("c"));
    small.output("port", source);
    for (int index = 0; index < readers; index++) {
      small.output("y" + index, small.gate("NAND2_X1", source, small.input("d" + index)));
    }
    return small.build();
  }

  private static List<Rule> brokenRules(GateNetwork network, Library library, Constraints limits) {
    return new DesignRules(DesignRules.timer(network, library, limits))
        .violations().stream().map(RuleViolation::rule).distinct().toList();
  }

  private static GateNetwork repair(GateNetwork network, Library library, Constraints limits) {
    GateNetwork repaired =
        new RuleRepair(new GateLibrary(library), limits)
            .run(network, PassContext.of(Objective.of(Goal.AREA)));
    assertEquals(RandomNetworks.responses(network), RandomNetworks.responses(repaired));
    return repaired;
  }

  @Test
  void theLastRepairKeepsTheLibrarysFanoutLoadsWithFewBuffers() {
    String text =
        GenericLibrary.text()
            .replaceFirst("\\{", "{ default_max_fanout : 12; default_fanout_load : 2;");
    Library library = LibertyReader.parse("heavy.lib", text, new Diagnostics());
    Constraints none = new Constraints();
    GateNetwork legal = broadcast(library, 6);
    assertSame(legal, repair(legal, library, none));
    for (int readers : new int[] {7, 30, 500}) {
      GateNetwork network = broadcast(library, readers);
      assertTrue(brokenRules(network, library, none).contains(Rule.MAX_FANOUT));
      GateNetwork repaired = repair(network, library, none);
      assertEquals(List.of(), brokenRules(repaired, library, none));
      assertTrue(repaired.cellCount() - network.cellCount() <= readers / 5 + 2);
    }
  }

  @Test
  void theLastRepairLeavesHeadroomOnSlewWhereWiresHaveResistance() {
    String wire = "wire_load (w) { resistance : 1e-6; } default_wire_load : w;";
    Timer timer = new Timer(broadcast(GENERIC, 30), GENERIC, new Constraints());
    int net = timer.graph().network().ports().get(3).outgoing().get(0);
    String limit =
        "{ default_max_transition : "
            + 1.05 * new DesignRules(timer).actual(Rule.MAX_TRANSITION, net)
            + ";";
    for (String model : List.of("", wire)) {
      Library library =
          LibertyReader.parse(
              "w.lib",
              GenericLibrary.text()
                  .replaceAll("(default_)?max_\\w+ : [0-9.]+;", "")
                  .replaceFirst("\\{", limit + model),
              new Diagnostics());
      GateNetwork network = broadcast(library, 30);
      assertEquals(List.of(), brokenRules(network, library, new Constraints()));
      assertEquals(
          !model.isEmpty(), repair(network, library, new Constraints()).area() > network.area());
    }
  }

  @Test
  void theLastRepairKeepsTheLimitsOfAPort() {
    List<Target> port = List.of(Target.port("port"));
    for (Limit limit :
        List.of(
            new Limit(Limit.Kind.TRANSITION, port, 0.1),
            new Limit(Limit.Kind.CAPACITANCE, port, 0.06))) {
      Constraints limits =
          new Constraints()
              .add(new Constraint.Attribute(Constraint.Attribute.Kind.PIN_LOAD, port, 0.05))
              .add(limit);
      GateNetwork network = broadcast(GENERIC, 20);
      assertNotEquals(List.of(), brokenRules(network, GENERIC, limits));
      assertEquals(List.of(), brokenRules(repair(network, GENERIC, limits), GENERIC, limits));
    }
  }
}
