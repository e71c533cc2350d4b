package synth.techmap.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.techmap.LogicChecks.assertEquivalent;
import static synth.techmap.LogicChecks.randomLogic;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.InputException;
import synth.gateopt.anneal.LinearArrivals;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.techmap.LogicChecks;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;

class CutMapperTest {
  private static final Library CELLS = GenericLibrary.load();
  private static final GateLibrary LIBRARY = new GateLibrary(CELLS);
  private static final CutMapper.Options OPTIONS = new CutMapper.Options(10, true);

  @Test
  void coversOfRandomLogicAreEquivalent() {
    for (int seed = 0; seed < 25; seed++) {
      Aig aig = randomLogic(seed, 8, 120);
      CutMapper mapper = new CutMapper(ChoiceAig.plain(aig), LIBRARY, OPTIONS);
      assertEquivalent(aig, mapper.smallest(boundary(aig)));
      assertEquivalent(aig, mapper.within(boundary(aig), 0, 1));
    }
  }

  @Test
  void timingTradesAreaForDelay() {
    Aig aig = randomLogic(3, 10, 400);
    CutMapper mapper = new CutMapper(ChoiceAig.plain(aig), LIBRARY, OPTIONS);
    GateGraph small = mapper.smallest(boundary(aig));
    GateGraph fast = mapper.within(boundary(aig), 0, 1);
    assertTrue(small.area() < fast.area());
    assertTrue(longestPath(fast, aig) < longestPath(small, aig));
  }

  @Test
  void aComplexGateIsFoundInAnyOrderAndPhase() {
    Aig aig = new Aig();
    int[] in = Aigs.addInputs(aig, 3);
    aig.addOutput(aig.and(Aig.not(in[1]), Aig.not(aig.and(in[2], in[0]))));
    assertEquals(List.of("AOI21_X1"), cells(smallest(ChoiceAig.plain(aig), LIBRARY)));
  }

  @Test
  void aChoiceOffersItsStructure() {
    Aig aig = new Aig();
    int[] in = Aigs.addInputs(aig, 8);
    int any = in[2];
    for (int index = 3; index < 8; index++) {
      any = aig.or(any, in[index]);
    }
    int plain = aig.and(in[0], in[1]);
    int padded = aig.and(aig.or(aig.and(in[0], any), aig.and(in[0], Aig.not(any))), in[1]);
    aig.addOutput(Aig.not(padded));
    int[] alternatives = new int[aig.nodeCount()];
    alternatives[Aig.node(padded)] = plain;
    assertEquals(List.of("NAND2_X1"), cells(smallest(new ChoiceAig(aig, alternatives), LIBRARY)));
  }

  @Test
  void aRippleAdderIsAChainOfAdderCells() {
    Aig aig = new Aig();
    int carry = aig.addInput();
    for (int bit = 0; bit < 5; bit++) {
      carry = LogicChecks.addFullAdder(aig, aig.addInput(), aig.addInput(), carry);
    }
    aig.addOutput(carry);
    GateGraph graph = smallest(ChoiceAig.plain(aig), LIBRARY);
    assertEquivalent(aig, graph);
    assertEquals(5 * CELLS.cell("FA_X1").orElseThrow().area(), graph.area(), 1e-6);
  }

  @Test
  void oneWideGateStandsInForTheInverterAndTheNand() {
    GateLibrary poor =
        new GateLibrary(CELLS.withDontUse(cell -> !cell.name().equals("NOR3_X1"), true));
    Aig aig = randomLogic(1, 6, 40);
    assertEquivalent(aig, smallest(ChoiceAig.plain(aig), poor));
  }

  @Test
  void aLibraryThatCannotInvertIsRefused() {
    Library positive = CELLS.withDontUse(cell -> !cell.name().startsWith("AND"), true);
    InputException fault = assertThrows(InputException.class, () -> new GateLibrary(positive));
    assertTrue(fault.getMessage().contains("no usable inverter"));
  }

  @Test
  void aVeryDeepChainIsMapped() {
    Aig aig = new Aig();
    int[] in = Aigs.addInputs(aig, 7);
    int chain = in[0];
    for (int step = 0; step < 20_000; step++) {
      chain = Aig.not(aig.and(chain, in[1 + step % 6]));
    }
    aig.addOutput(chain);
    assertEquivalent(aig, smallest(ChoiceAig.plain(aig), LIBRARY));
  }

  private static GateGraph smallest(ChoiceAig choices, GateLibrary library) {
    return new CutMapper(choices, library, OPTIONS).smallest(boundary(choices.aig()));
  }

  private static List<String> cells(GateGraph graph) {
    return Arrays.stream(graph.order()).mapToObj(node -> graph.gate(node).toString()).toList();
  }

  private static double longestPath(GateGraph graph, Aig aig) {
    return new LinearArrivals(graph.compact(), boundary(aig), LIBRARY, false).longestPath();
  }

  private static Boundary boundary(Aig aig) {
    return Boundary.plain(aig.inputCount(), aig.outputCount(), LIBRARY);
  }
}
