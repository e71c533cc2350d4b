package synth.passes.word;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.passes.datapath.Style;

class ClockGatingTest {
  private final Bench bench = new Bench();
  private final Circuit circuit = bench.circuit;
  private final int clock = bench.bit();

  private static int gate(Circuit circuit, int clock, int enable) {
    List<Instance.Pin> pins =
        List.of(
            Instance.Pin.in("clock", Value.of(clock)),
            Instance.Pin.in("enable", Value.of(enable)),
            Instance.Pin.out("gated", 1));
    return circuit.add(new Instance("gate", pins)).get(0);
  }

  /** The gated netlist, once it is checked with each gate turned back into an enable. */
  private Netlist gated() {
    Netlist gated =
        ClockGating.with(ClockGatingTest::gate, ClockGatingStyle.USUAL)
            .run(bench.netlist(), Bench.context());
    Netlist ungated = gated.copy();
    for (int id = 0; id < gated.cellCount(); id++) {
      if (gated.cell(id) instanceof Register register
          && gated.driver(register.clock()) instanceof Instance gate) {
        ungated.set(
            id,
            new Register(
                gate.inputs().get(0),
                gate.inputs().get(1),
                register.data(),
                Net.ZERO,
                Net.ZERO,
                Net.X));
      } else if (gated.cell(id) instanceof Instance) {
        ungated.remove(id);
      }
    }
    bench.lowered(Bench.optimize(ungated.compact(), Style.SMALL), Style.SMALL);
    return gated;
  }

  @Test
  void aWordGetsOneGateAndTwoBitsGetNone() {
    for (int width : new int[] {8, 2}) {
      Value state = circuit.wire(width);
      bench.store("word" + width, state, clock, bench.bit(), bench.input(width));
      bench.output(state);
    }
    Netlist result = gated();
    assertEquals(1, Bench.count(result, Instance.class::isInstance));
    assertEquals(
        2,
        Bench.count(
            result, cell -> cell instanceof Register register && register.enable() != Net.ONE));
  }

  @Test
  void aHoldBehindASynchronousResetIsFound() {
    Value state = circuit.wire(4);
    Value next =
        circuit.mux(
            bench.bit(), Value.constant(5, 4), circuit.mux(bench.bit(), bench.input(4), state));
    bench.store("state", state, clock, Net.ONE, next);
    bench.output(state);
    assertEquals(1, Bench.count(gated(), Instance.class::isInstance));
  }
}
