package synth.gateopt.anneal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.techmap.LogicChecks.assertEquivalent;
import static synth.techmap.LogicChecks.randomLogic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.Workers;
import synth.gateopt.template.TemplateLibrary;
import synth.liberty.reader.GenericLibrary;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.techmap.cover.CutMapper;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.QuickMath;

class AnnealerTest {
  private static final GateLibrary LIBRARY = new GateLibrary(GenericLibrary.load());
  private static final TemplateLibrary TEMPLATES = new TemplateLibrary(LIBRARY);

  @Test
  void randomLogicShrinksAndKeepsItsFunctionUnderItsFlips() {
    for (int seed = 0; seed < 8; seed++) {
      Aig aig = randomLogic(seed, 9, 90);
      LogicRegion plain = map(aig);
      Boundary boundary = plain.boundary();
      List<RegisterFlip> flips =
          IntStream.range(0, 5)
              .mapToObj(
                  bit -> new RegisterFlip(bit, bit, 0, boundary.source(bit), boundary.sink(bit)))
              .toList();
      LogicRegion start = new LogicRegion(plain.graph(), boundary, flips, new BitSet(), 0);
      LogicRegion result = anneal(start, seed % 4 == 0 ? new Objective(0.1, 0) : Objective.AREA, 8);
      long flipped = result.flipped().stream().mapToLong(bit -> 1L << bit).sum();
      assertEquivalent(aig, result.graph(), flipped, flipped);
      assertTrue(result.area() < start.area());
    }
  }

  @Test
  void aSignalThatCannotBeObservedIsDropped() {
    Aig aig = new Aig();
    int[] in = Aigs.addInputs(aig, 9);
    int all = in[0];
    for (int index = 1; index < 8; index++) {
      all = aig.and(all, in[index]);
    }
    aig.addOutput(all);
    aig.addOutput(aig.and(all, aig.or(in[0], in[8])));
    LogicRegion start = map(aig);
    GateGraph result = anneal(start, Objective.AREA, 4).graph();
    assertEquivalent(aig, result);
    assertEquals(1, start.graph().readerCount(result.input(8)));
    assertEquals(0, result.readerCount(result.input(8)));
  }

  @Test
  void delayIsBoughtWithAreaAndOnlyAsFarAsTheDeadline() {
    LogicRegion small = anneal(map(randomLogic(2, 9, 90)), Objective.AREA, 10);
    LogicRegion fast = anneal(small, new Objective(3, 0), 10);
    double between = (longestPath(small) + longestPath(fast)) / 2;
    LogicRegion inTime = anneal(small, new Objective(8, between), 10);
    assertTrue(longestPath(fast) < 0.8 * longestPath(small));
    assertTrue(longestPath(inTime) <= between);
    assertTrue(inTime.area() < fast.area());
  }

  @Test
  void partsGiveOneEquivalentResultOnAnyNumberOfThreads() {
    Aig aig = randomLogic(5, 11, 3600);
    LogicRegion start = map(aig);
    assertTrue(start.graph().gateCount() > AnnealingParameters.TUNED.wholeGates());
    Objective objective = new Objective(0.4, 0);
    LogicRegion one =
        Annealer.anneal(start, TEMPLATES, objective, AnnealingSchedule.quick(1), Workers.SINGLE);
    LogicRegion three =
        Annealer.anneal(start, TEMPLATES, objective, AnnealingSchedule.quick(1), new Workers(3));
    assertEquivalent(aig, one.graph());
    assertTrue(one.area() < start.area());
    assertEquals(describe(one.graph()), describe(three.graph()));
  }

  @Test
  void quickExponentialsAndLogarithmsAreAccurate() {
    for (double x = -300; x < 300; x += 0.37) {
      assertEquals(1, QuickMath.exp(x) / Math.exp(x), 1e-6);
      assertEquals(x, QuickMath.log(Math.exp(x)), 1e-5);
    }
  }

  private static LogicRegion map(Aig aig) {
    Boundary boundary = Boundary.plain(aig.inputCount(), aig.outputCount(), LIBRARY);
    CutMapper mapper = new CutMapper(ChoiceAig.plain(aig), LIBRARY, CutMapper.Options.QUICK);
    return new LogicRegion(
        mapper.smallest(boundary).compact(), boundary, List.of(), new BitSet(), 0);
  }

  private static LogicRegion anneal(LogicRegion start, Objective objective, int sweeps) {
    return Annealer.anneal(
        start, TEMPLATES, objective, AnnealingSchedule.thorough(sweeps, false, 0), Workers.SINGLE);
  }

  private static double longestPath(LogicRegion region) {
    return new LinearArrivals(region.graph(), region.boundary(), LIBRARY, false).longestPath();
  }

  private static List<String> describe(GateGraph graph) {
    return Arrays.stream(graph.order())
        .mapToObj(node -> graph.gate(node) + Arrays.toString(graph.fanins(node)))
        .toList();
  }
}
