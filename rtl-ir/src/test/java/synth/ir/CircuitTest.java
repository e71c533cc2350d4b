package synth.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.base.Location;
import synth.ir.analysis.Invariants;
import synth.ir.format.NetlistText;

class CircuitTest {
  private final Netlist netlist = new Netlist(Netlist.Header.module("m"));
  private final Circuit circuit = new Circuit(netlist);
  private final Value in =
      netlist
          .addPort("in", Port.Direction.INPUT, Range.ofWidth(2), false, Location.NONE)
          .incoming();

  @ParameterizedTest
  @CsvSource({
    "ADD, 1111, 0010, 0001",
    "SUBTRACT, 0001, 0010, 1111",
    "MULTIPLY, 0111, 0011, 0101",
    "DIVIDE, 1001, 0010, 0100",
    "SIGNED_DIVIDE, 1001, 0010, 1101",
    "SIGNED_REMAINDER, 1001, 0010, 1111",
    "DIVIDE, 1001, 0000, xxxx",
    "ADD, 000x, 0000, xxxx"
  })
  void evaluatesArithmetic(
      Operator.Arithmetic.Kind kind, String left, String right, String result) {
    assertEquals(
        result, circuit.arithmetic(kind, Value.parse(left), Value.parse(right)).toString());
  }

  @Test
  void gatesFollowTheFourValuedTables() {
    Value left = Value.parse("0000111xxz");
    Value right = Value.parse("01xz1xzxzz");
    assertEquals("00001xxxxx", circuit.and(left, right).toString());
    assertEquals("01xx111xxx", circuit.or(left, right).toString());
    assertEquals("01xx0xxxxx", circuit.xor(left, right).toString());
  }

  @Test
  void neverChoosesAValueForX() {
    assertTrue(netlist.driver(circuit.mux(in.get(0), in.get(1), Net.X)) instanceof Operator.Mux);
  }

  @Test
  void sharesEqualOperatorsAndCancelsInverters() {
    assertEquals(circuit.sum(in, in.reverse()), circuit.sum(in, in.reverse()));
    assertEquals(in, circuit.not(circuit.not(in)));
  }

  @Test
  void decidesAComparisonFromConstantBits() {
    assertEquals(Net.ONE, circuit.less(in.resize(4, false), Value.constant(4, 4), false));
  }

  @Test
  void aConstantIndexBitHalvesASelect() {
    List<Value> options =
        List.of(Value.parse("00"), Value.parse("01"), Value.parse("10"), Value.parse("11"));
    assertEquals(
        Value.of(Net.ONE, in.get(0)), circuit.select(Value.of(Net.ONE, in.get(0)), options));
  }

  @Test
  void compactionResolvesWiresOrdersCellsAndDropsTheUnused() {
    Value later = circuit.wire(2);
    netlist.addPort("out", Port.Direction.OUTPUT, Range.ofWidth(2), false, Location.NONE);
    netlist.drivePort(1, circuit.sum(later, in));
    circuit.product(in, in);
    netlist.replace(later, circuit.not(in));
    assertTrue(Invariants.firstBroken(netlist).isPresent());
    Netlist compact = netlist.compact();
    assertEquals(
        """
        module "m"
          %4:2 = input 2 name "in"
          %6:2 = not %4
          %8:2 = arithmetic add %6 %4 any
          port input "in" [1:0] %4
          port output "out" [1:0] %8
        """,
        NetlistText.of(compact));
    assertEquals(Optional.empty(), Invariants.firstBroken(compact));
  }

  @Test
  void aRegisterNameHasItsSuffixBeforeTheIndices() {
    assertEquals(
        "g[0].core.mem_reg[2][5]",
        Origin.named("g[0].core.mem[2][5]", Location.NONE).registerName());
  }
}
