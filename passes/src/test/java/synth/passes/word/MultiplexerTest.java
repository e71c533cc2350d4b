package synth.passes.word;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.datapath.Style;
import synth.passes.word.analysis.MuxBit;

class MultiplexerTest {
  private final Bench bench = new Bench();
  private final Circuit circuit = bench.circuit;

  /** For each multiplexer of some width, how many different words it chooses between. */
  private static List<Long> inputCounts(Netlist netlist, int width) {
    return IntStream.range(0, netlist.cellCount())
        .mapToObj(netlist::cell)
        .filter(cell -> MuxBit.isMultiplexer(cell) && cell.width() == width)
        .map(
            cell ->
                Multiplexers.dataInputs(cell).stream()
                    .filter(word -> !word.hasUnknown())
                    .distinct()
                    .count())
        .sorted()
        .toList();
  }

  @Test
  void nestedMultiplexersReadEachWordOnce() {
    Value a = bench.input(8);
    Value b = bench.input(8);
    Value inner = circuit.mux(bench.bit(), circuit.mux(bench.bit(), a, bench.input(8)), b);
    bench.output(circuit.mux(bench.bit(), inner, circuit.mux(bench.bit(), b, a)));
    assertEquals(List.of(3L), inputCounts(bench.optimized(Style.SMALL), 8));
  }

  @Test
  void aPathThatCannotBeTakenGoes() {
    Value op = bench.input(2);
    Value inner = circuit.mux(circuit.equal(op, 2), bench.input(8), bench.input(8));
    bench.output(circuit.mux(circuit.equal(op, 1), inner, bench.input(8)));
    assertEquals(List.of(2L), inputCounts(bench.optimized(Style.SMALL), 8));
  }

  @Test
  void theEnableOfACounterBecomesItsCarry() {
    for (int step : new int[] {1, -1}) {
      Value count = circuit.wire(8);
      bench.store(
          "count" + step,
          count,
          bench.bit(),
          bench.bit(),
          circuit.sum(count, Value.constant(step, 8)));
      bench.output(count);
    }
    assertEquals(List.of(), inputCounts(bench.optimized(Style.SMALL), 8));
  }

  @Test
  void exclusiveWritePortsMerge() {
    assertEquals(List.of(2L, 2L, 2L, 2L, 2L), inputCounts(memoryWithTwoPorts(true), 8));
  }

  @Test
  void simultaneousWritePortsStayApart() {
    assertEquals(List.of(3L, 3L, 3L, 3L), inputCounts(memoryWithTwoPorts(false), 8));
  }

  private Netlist memoryWithTwoPorts(boolean exclusive) {
    int clock = bench.bit();
    int firstWrites = bench.bit();
    int secondWrites = exclusive ? circuit.not(firstWrites) : bench.bit();
    List<Value> addresses = List.of(bench.input(2), bench.input(2));
    List<Value> data = List.of(bench.input(8), bench.input(8));
    for (int address = 0; address < 4; address++) {
      int first = circuit.and(firstWrites, circuit.equal(addresses.get(0), address));
      int second = circuit.and(secondWrites, circuit.equal(addresses.get(1), address));
      Value word = circuit.wire(8);
      bench.store(
          "word" + address,
          word,
          clock,
          circuit.or(first, second),
          circuit.mux(second, data.get(1), data.get(0)));
      bench.output(word);
    }
    return bench.optimized(Style.SMALL);
  }

  @Test
  void aDenseCaseOfConstantsBecomesATable() {
    Value index = bench.input(4);
    List<Value> squares =
        IntStream.range(0, 12).mapToObj(n -> Value.constant((long) n * n, 7)).toList();
    Value selects =
        Value.generate(
            12, n -> n < 11 ? circuit.equal(index, n) : circuit.equal(index.slice(2, 2), 3));
    Netlist result =
        bench.output(circuit.choice(selects, squares, Value.constant(5, 7))).optimized(Style.SMALL);
    assertEquals(1, Bench.count(result, Operator.class::isInstance));
    assertEquals(1, Bench.count(result, Operator.Select.class::isInstance));
  }
}
