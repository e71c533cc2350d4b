package synth.techmap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.truth.Truth6;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateGraph;

/** Random logic, and exhaustive comparison of mapped logic with its source. */
public final class LogicChecks {
  private LogicChecks() {}

  /** ANDs, XORs, multiplexers and full adders that mostly read recent signals. */
  public static Aig randomLogic(long seed, int inputs, int gates) {
    SplittableRandom random = new SplittableRandom(seed);
    Aig aig = new Aig();
    int[] signals = Arrays.copyOf(Aigs.addInputs(aig, inputs), inputs + gates);
    for (int next = inputs; next < signals.length; next++) {
      int[] operands = new int[3];
      for (int index = 0; index < 3; index++) {
        int reach = random.nextBoolean() ? Math.min(next, 8) : next;
        operands[index] = signals[next - 1 - random.nextInt(reach)] ^ random.nextInt(2);
      }
      signals[next] =
          switch (random.nextInt(8)) {
            case 0 -> aig.xor(operands[0], operands[1]);
            case 1 -> aig.mux(operands[0], operands[1], operands[2]);
            case 2 -> addFullAdder(aig, operands[0], operands[1], operands[2]);
            default -> aig.and(operands[0], operands[1]);
          };
      if (random.nextInt(12) == 0 || next == signals.length - 1) {
        aig.addOutput(signals[next]);
      }
    }
    return Aigs.compact(aig);
  }

  /** Makes the sum an output, and returns the carry. */
  public static int addFullAdder(Aig aig, int a, int b, int carry) {
    int half = aig.xor(a, b);
    aig.addOutput(aig.xor(half, carry));
    return aig.or(aig.and(a, b), aig.and(half, carry));
  }

  public static void assertEquivalent(Aig expected, GateGraph actual) {
    assertEquivalent(expected, actual, 0, 0);
  }

  /** Compares under all inputs, with the inputs and outputs in two masks complemented. */
  public static void assertEquivalent(
      Aig expected, GateGraph actual, long flippedInputs, long flippedOutputs) {
    for (int word = 0; word < 1 << Math.max(0, expected.inputCount() - 6); word++) {
      long[] wanted = new long[expected.nodeCount()];
      long[] found = new long[actual.nodeCount()];
      found[GateGraph.TRUE] = -1;
      for (int index = 0; index < expected.inputCount(); index++) {
        long column = index < 6 ? Truth6.variable(index) : -((word >> (index - 6)) & 1L);
        wanted[Aig.node(expected.input(index))] = column;
        found[actual.input(index)] = column ^ -((flippedInputs >> index) & 1);
      }
      for (int node = 1; node < wanted.length; node++) {
        if (expected.isAnd(node)) {
          wanted[node] =
              value(wanted, expected.fanin0(node)) & value(wanted, expected.fanin1(node));
        }
      }
      for (int node : actual.order()) {
        found[node] = evaluateCell(actual, node, found);
      }
      for (int index = 0; index < expected.outputCount(); index++) {
        long flip = index < Long.SIZE ? -((flippedOutputs >> index) & 1) : 0;
        assertEquals(
            value(wanted, expected.output(index)),
            found[actual.driver(index)] ^ flip,
            "output " + index);
      }
    }
  }

  /** Goes by the library's function and the pinout, so that wrong wiring shows. */
  private static long evaluateCell(GateGraph graph, int node, long[] values) {
    Gate.Pinout pinout = graph.gate(node).pinout();
    return pinout
        .cell()
        .function(pinout.output())
        .evaluate(
            name ->
                values[
                    graph.fanin(
                        node, pinout.inputOfPin()[pinout.cell().inputNames().indexOf(name)])]);
  }

  private static long value(long[] values, int literal) {
    return values[Aig.node(literal)] ^ -(literal & 1L);
  }
}
