package synth.passes.word.share;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;
import synth.ir.annotation.IsolatedOperands;

/**
 * Holds the operands of an idle adder or multiplier at 0, where that saves more power than the AND
 * gates cost. Chains of operators are left alone, so that they stay one compressor tree. After
 * Münch et al., "Automating RT-level operand isolation to minimize power consumption in datapaths",
 * DATE 2000.
 */
public final class OperandIsolation {
  /** The gates that one toggle of an operand's bit passes in an adder, in inverters. */
  private static final double ADDER_TOGGLES = 6;

  private static final int LEAST_WIDTH = 8;

  /** Knows the activity of a netlist's nets. */
  public interface GainEstimate {
    /**
     * What an AND of each net with {@code active} saves; negative if it costs.
     *
     * @param togglesAfter the gates that one toggle of a net passes, in inverters
     */
    double gain(Value nets, int active, double togglesAfter);
  }

  private OperandIsolation() {}

  /**
   * The netlist with the operands isolated; the source itself if none are.
   *
   * @param loadCondition for a cell that ends paths, a net that is 1 whenever its inputs matter
   * @param estimator makes the estimate for a copy of the source that has the conditions too
   */
  public static Netlist run(
      Netlist source, IntUnaryOperator loadCondition, Function<Netlist, GainEstimate> estimator) {
    BitSet chained = chained(source);
    BitSet operators = new BitSet();
    for (int id = 0; id < source.cellCount(); id++) {
      operators.set(
          id,
          source.cell(id) instanceof Arithmetic operator
              && operator.width() >= LEAST_WIDTH
              && !operator.kind().divides()
              && !chained.get(id)
              && source.origin(id).mayRestructure());
    }
    if (operators.isEmpty()) {
      return source;
    }
    Circuit circuit = new Circuit(source.copy());
    ActivationConditions conditions =
        new ActivationConditions(source, circuit, operators, loadCondition);
    int[] ids = operators.stream().toArray();
    int[] actives = IntStream.of(ids).map(id -> conditions.activationOf(id).active()).toArray();
    if (IntStream.of(actives).allMatch(Net::isConstant)) {
      return source;
    }
    GainEstimate estimate = estimator.apply(circuit.netlist());
    boolean changed = false;
    for (int index = 0; index < ids.length; index++) {
      changed |=
          !Net.isConstant(actives[index]) && isolate(circuit, ids[index], actives[index], estimate);
    }
    if (!changed) {
      return source;
    }
    circuit.netlist().annotate(new IsolatedOperands());
    return circuit.netlist().compact();
  }

  /** The operators that feed another directly, or are fed so. */
  private static BitSet chained(Netlist netlist) {
    BitSet chained = new BitSet();
    for (int id = 0; id < netlist.cellCount(); id++) {
      for (int net :
          netlist.cell(id) instanceof Arithmetic reader ? reader.inputs().toArray() : new int[0]) {
        if (netlist.driver(net) instanceof Arithmetic) {
          chained.set(id);
          chained.set(netlist.driverId(net));
        }
      }
    }
    return chained;
  }

  private static boolean isolate(Circuit circuit, int id, int active, GainEstimate estimate) {
    Netlist netlist = circuit.netlist();
    Arithmetic operator = (Arithmetic) netlist.cell(id);
    // Each net is gated once, so that a sign extension stays one.
    Value left = operator.left().variables();
    Value right = operator.right().variables();
    boolean isSum = operator.kind() != Arithmetic.Kind.MULTIPLY;
    // Half of the other operand's bits let a toggle into a row of adders.
    double rows = isSum ? 1 : Math.max(1, Math.min(left.width(), right.width()) / 2.0);
    boolean isIncrement = isSum && Math.min(left.width(), right.width()) <= 1;
    if (isIncrement || estimate.gain(left.append(right), active, rows * ADDER_TOGGLES) <= 0) {
      return false;
    }
    circuit.setOrigin(netlist.origin(id));
    netlist.set(
        id,
        new Arithmetic(
            operator.kind(),
            isolated(circuit, operator.left(), left, active),
            isolated(circuit, operator.right(), right, active),
            operator.architecture()));
    return true;
  }

  private static Value isolated(Circuit circuit, Value operand, Value nets, int active) {
    Value held = circuit.and(nets, Value.filled(active, nets.width()));
    Int2IntMap images = new Int2IntOpenHashMap(nets.toArray(), held.toArray());
    return operand.map(net -> images.getOrDefault(net, net));
  }
}
