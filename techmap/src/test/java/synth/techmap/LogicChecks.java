package synth.techmap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import synth.liberty.LibraryCell;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.truth.Truth6;
import synth.techmap.cover.MappedLogic;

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

  /** Compares under all inputs. It goes by the library's functions, so that wrong wiring shows. */
  public static void assertEquivalent(Aig expected, MappedLogic actual) {
    for (int word = 0; word < 1 << Math.max(0, expected.inputCount() - Truth6.VARIABLES); word++) {
      long[] wanted = new long[expected.nodeCount()];
      LongArrayList nets = LongArrayList.of(0, -1);
      int firstInput = nets.size();
      for (int index = 0; index < expected.inputCount(); index++) {
        nets.add(
            index < Truth6.VARIABLES
                ? Truth6.variable(index)
                : -((word >> (index - Truth6.VARIABLES)) & 1L));
        wanted[Aig.node(expected.input(index))] = nets.topLong();
      }
      for (int node = 1; node < wanted.length; node++) {
        if (expected.isAnd(node)) {
          wanted[node] =
              value(wanted, expected.fanin0(node)) & value(wanted, expected.fanin1(node));
        }
      }
      int[] outputs =
          actual.build(
              input -> firstInput + input,
              (gate, inputs) -> simulate(gate.pinout().cell(), inputs, nets));
      for (int index = 0; index < expected.outputCount(); index++) {
        assertEquals(
            value(wanted, expected.output(index)), nets.getLong(outputs[index]), "output " + index);
      }
    }
  }

  private static int simulate(LibraryCell cell, int[] inputs, LongArrayList nets) {
    int first = nets.size();
    for (int output = 0; output < cell.outputs().size(); output++) {
      nets.add(
          cell.function(output)
              .evaluate(name -> nets.getLong(inputs[cell.inputNames().indexOf(name)])));
    }
    return first;
  }

  private static long value(long[] values, int literal) {
    return values[Aig.node(literal)] ^ Aig.complementMask(literal);
  }
}
