package synth.passes.word;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.Location;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Origin;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.passes.datapath.Style;

class SimplificationTest {
  private final Bench bench = new Bench();
  private final Circuit circuit = bench.circuit;

  @Test
  void anUnknownInputRemovesItsMultiplexer() {
    bench.output(circuit.mux(bench.bit(), bench.input(4), Value.filled(Net.X, 4)));
    assertEquals(0, Bench.count(bench.optimized(Style.SMALL), Operator.class::isInstance));
  }

  @Test
  void aSumOfBytesIsNoWiderThanItsLargestValue() {
    Value total = Value.constant(0, 32);
    for (int term = 0; term < 8; term++) {
      total = circuit.sum(total, bench.input(8).resize(32, false));
    }
    Netlist result = bench.output(total).optimized(Style.SMALL);
    assertEquals(0, Bench.count(result, cell -> cell instanceof Arithmetic && cell.width() > 11));
  }

  @Test
  void aRemainderIsKnownToBeLessThanItsDivisor() {
    Value digit =
        circuit.arithmetic(Arithmetic.Kind.REMAINDER, bench.input(8), Value.constant(10, 8));
    Netlist result =
        bench.output(circuit.less(digit, Value.constant(10, 8), false)).optimized(Style.SMALL);
    assertEquals(Value.of(Net.ONE), result.ports().get(1).outgoing());
  }

  @Test
  void theUnreadTopOfACounterGoes() {
    Value count = circuit.wire(32);
    bench.store("count", count, bench.bit(), Net.ONE, circuit.sum(count, Value.constant(1, 32)));
    bench.output(count.get(3));
    assertEquals(4, Bench.count(optimize(), Register.class::isInstance));
  }

  @Test
  void constantAndDuplicateRegistersGoWithTheirFates() {
    Value state = circuit.wire(4);
    int data = bench.bit();
    int holdOrSet = circuit.mux(bench.bit(), Net.ONE, state.get(2));
    bench.store(
        "r",
        state,
        bench.bit(),
        bench.bit(),
        Value.of(data, data, holdOrSet, circuit.not(state.get(2))));
    bench.output(state);
    assertEquals(
        List.of(
            new RegisterFate("r[1]", RegisterFate.Kind.MERGED, "r[0]"),
            new RegisterFate("r[2]", RegisterFate.Kind.CONSTANT_ONE, ""),
            new RegisterFate("r[3]", RegisterFate.Kind.CONSTANT_ZERO, "")),
        optimize().annotations(RegisterFate.class));
  }

  @Test
  void aRegisterThatStartsOrIsClearedToTheOtherValueStays() {
    int clock = bench.bit();
    Origin origin = Origin.named("r", Location.NONE);
    bench.output(
        circuit
            .netlist()
            .add(new Register(clock, Net.ONE, Net.ONE, Net.ZERO, Net.ZERO, Net.ZERO), origin));
    bench.output(
        circuit
            .netlist()
            .add(new Register(clock, Net.ONE, Net.ONE, bench.bit(), Net.ZERO, Net.X), origin));
    assertEquals(2, Bench.count(optimize(), Register.class::isInstance));
  }

  private Netlist optimize() {
    return Bench.optimize(bench.netlist(), Style.SMALL);
  }
}
