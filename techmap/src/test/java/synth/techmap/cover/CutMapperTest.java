package synth.techmap.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static synth.techmap.LogicChecks.assertEquivalent;
import static synth.techmap.LogicChecks.randomLogic;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.InputException;
import synth.base.Location;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Value;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.techmap.LogicChecks;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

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
    MappedLogic small = mapper.smallest(boundary(aig));
    MappedLogic fast = mapper.within(boundary(aig), 0, 1);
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
    MappedLogic logic = smallest(ChoiceAig.plain(aig), LIBRARY);
    assertEquivalent(aig, logic);
    assertEquals(5 * CELLS.cell("FA_X1").orElseThrow().area(), logic.area(), 1e-6);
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

  private static MappedLogic smallest(ChoiceAig choices, GateLibrary library) {
    return new CutMapper(choices, library, OPTIONS).smallest(boundary(choices.aig()));
  }

  private static List<String> cells(MappedLogic logic) {
    List<String> names = new ArrayList<>();
    logic.build(
        input -> 0,
        (gate, inputs) -> {
          names.add(gate.toString());
          return 0;
        });
    return names;
  }

  /** By the sign-off timer. */
  private static double longestPath(MappedLogic logic, Aig aig) {
    Netlist ports = new Netlist(Netlist.Header.module("top"));
    Value inputs =
        ports
            .addPort(
                "in",
                Port.Direction.INPUT,
                new Range(aig.inputCount() - 1, 0),
                false,
                Location.NONE)
            .incoming();
    ports.addPort(
        "out", Port.Direction.OUTPUT, new Range(aig.outputCount() - 1, 0), false, Location.NONE);
    GateNetwork network = GateNetwork.of(ports, CELLS);
    int[] outputs =
        logic.build(
            inputs::get,
            (gate, nets) ->
                network.output(network.add(gate.pinout().cell(), Origin.NONE, nets), 0));
    for (int bit = 0; bit < outputs.length; bit++) {
      network.connect(network.outgoingPins(1)[bit], outputs[bit]);
    }
    return new Timer(network, CELLS, new Constraints()).longestPath();
  }

  private static Boundary boundary(Aig aig) {
    return Boundary.plain(aig.inputCount(), aig.outputCount(), LIBRARY);
  }
}
