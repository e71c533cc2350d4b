package synth.passes.word;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.passes.datapath.Style;
import synth.passes.word.analysis.Readers;
import synth.passes.word.analysis.Sums;

class SharingTest {
  private final Bench bench = new Bench();
  private final Circuit circuit = bench.circuit;
  private final Value a = bench.input(12);
  private final Value b = bench.input(12);
  private final Value op = bench.input(3);

  private Value caseOf(Value... arms) {
    return circuit.choice(
        Value.generate(arms.length - 1, arm -> circuit.equal(op, arm)),
        List.of(arms).subList(0, arms.length - 1),
        arms[arms.length - 1]);
  }

  private static long sums(Netlist netlist) {
    Sums sums = new Sums(netlist, new Readers(netlist), true);
    return IntStream.range(0, netlist.cellCount()).filter(id -> sums.at(id) != null).count();
  }

  private static long orderings(Netlist netlist) {
    return Bench.count(
        netlist,
        cell ->
            cell instanceof Operator.Compare compare
                && compare.relation() != Operator.Compare.Relation.EQUAL);
  }

  @Test
  void oneAdderAddsSubtractsAndCompares() {
    Value signedLess = Value.of(circuit.less(a, b, true)).resize(12, false);
    Value larger = circuit.mux(circuit.less(b, a, false), a, b);
    bench.output(
        caseOf(
            circuit.sum(a, b),
            circuit.difference(a, b),
            circuit.difference(b, a),
            signedLess,
            larger));
    Netlist result = bench.output(circuit.equal(a, b)).optimized(Style.SMALL);
    assertEquals(1, sums(result));
    assertEquals(0, orderings(result));
  }

  @Test
  void addersThatCanMatterTogetherStayApart() {
    bench.output(circuit.mux(op.get(0), circuit.sum(a, b), b));
    bench.output(circuit.mux(op.get(1), b, circuit.difference(a, b)));
    assertEquals(2, sums(bench.optimized(Style.SMALL)));
  }

  @Test
  void anAdderThatSteersAnotherIsNotSharedWithIt() {
    Value sum = circuit.sum(a, b);
    bench.output(circuit.mux(sum.msb(), circuit.difference(a, b), sum));
    assertEquals(2, sums(bench.optimized(Style.SMALL)));
  }

  @Test
  void anAdderWhoseIdleResultManyOperatorsReadIsNotShared() {
    Value sum = circuit.sum(a, b);
    Value bounds = Value.generate(12, bit -> circuit.less(sum, bench.input(12), false));
    bench.output(circuit.mux(op.get(0), bounds, circuit.difference(a, b)));
    assertEquals(2, sums(bench.optimized(Style.SMALL)));
  }

  @Test
  void aLateSelectForbidsSharingWhenSpeedCounts() {
    int late = circuit.less(bench.input(32), bench.input(32), false);
    bench.output(circuit.mux(late, circuit.sum(a, b), circuit.difference(a, b)));
    assertEquals(2, sums(bench.optimized(Style.FAST)));
    assertEquals(1, sums(bench.optimized(Style.SMALL)));
  }

  @Test
  void allKindsOfShiftShareOneShifter() {
    Value amount = b.slice(0, 4);
    bench.output(
        caseOf(
            circuit.shift(Shift.Kind.LEFT, a, amount),
            circuit.shift(Shift.Kind.RIGHT, a, amount),
            circuit.shift(Shift.Kind.SIGNED_RIGHT, a, amount)));
    assertEquals(1, Bench.count(bench.optimized(Style.SMALL), Shift.class::isInstance));
  }

  @Test
  void signedAndUnsignedProductsShareOneMultiplier() {
    bench.output(
        caseOf(
            circuit.product(a.resize(24, true), b.resize(24, true)),
            circuit.product(a.resize(24, false), b.resize(24, false))));
    assertEquals(1, Bench.count(bench.optimized(Style.SMALL), Arithmetic.class::isInstance));
  }

  @Test
  void exclusiveDivisionsShareOneDivider() {
    bench.output(
        caseOf(
            circuit.arithmetic(Arithmetic.Kind.DIVIDE, a, b),
            circuit.arithmetic(Arithmetic.Kind.DIVIDE, b, a)));
    assertEquals(1, Bench.count(bench.optimized(Style.SMALL), Arithmetic.class::isInstance));
  }

  @Test
  void wideComparatorsWithACommonOperandAreShared() {
    for (boolean signed : new boolean[] {false, true}) {
      Value common = bench.input(32);
      Value[] arms = new Value[4];
      Arrays.setAll(arms, arm -> Value.of(circuit.less(common, bench.input(32), signed)));
      bench.output(caseOf(arms));
    }
    assertEquals(2, orderings(bench.optimized(Style.SMALL)));
  }

  @Test
  void comparatorsThatNeedTwoMultiplexersStayApart() {
    int first = circuit.less(bench.input(32), bench.input(32), false);
    int second = circuit.less(bench.input(32), bench.input(32), false);
    bench.output(circuit.mux(op.get(0), first, second));
    assertEquals(2, orderings(bench.optimized(Style.SMALL)));
  }

  @Test
  void exclusiveReadsShareOnePort() {
    List<Value> memory = IntStream.range(0, 8).mapToObj(word -> bench.input(4)).toList();
    bench.output(
        caseOf(circuit.select(a.slice(0, 3), memory), circuit.select(b.slice(0, 3), memory)));
    assertEquals(1, Bench.count(bench.optimized(Style.SMALL), Operator.Select.class::isInstance));
  }

  @Test
  void anAbsoluteDifferenceNeedsNoComparator() {
    for (boolean signed : new boolean[] {false, true}) {
      Value x = a.slice(0, 6).resize(9, signed);
      Value y = b.slice(0, 5).resize(9, false);
      bench.output(
          circuit.mux(
              circuit.less(x, y, true), circuit.difference(y, x), circuit.difference(x, y)));
    }
    assertEquals(0, orderings(bench.optimized(Style.SMALL)));
  }
}
