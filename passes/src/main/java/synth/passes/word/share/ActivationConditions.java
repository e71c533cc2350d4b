package synth.passes.word.share;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.word.analysis.MuxBit;

/**
 * For some cells, a condition that holds whenever their result can matter. It follows them through
 * the multiplexers that they feed, but uses no select that depends on any of them. So it is safe to
 * steer their operands by these conditions, and to change all their idle results at once.
 */
final class ActivationConditions {
  private static final int MOST_MULTIPLEXERS = 64;

  /**
   * A proof must show that an idle result does no harm, without help from the logic that it passes
   * through. So a word that more operators read always matters.
   */
  private static final int MOST_OPERATORS = 8;

  private static final int LEAST_OPERATOR_INPUTS = 16;

  /**
   * How a cell's result is used.
   *
   * @param active is 1 whenever the result can matter
   * @param multiplexers the nearest multiplexers that pass it on
   */
  record Activation(int active, IntSet multiplexers) {}

  private final Netlist source;
  private final Circuit circuit;
  private final BitSet dependent;
  private final Int2ObjectMap<IntSet> multiplexersAfter = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<IntLinkedOpenHashSet> paths = new Int2ObjectOpenHashMap<>();
  private final Int2IntOpenHashMap operatorsAfter = new Int2IntOpenHashMap();

  /** Adds the conditions to {@code circuit}, which began as a copy of {@code source}. */
  ActivationConditions(Netlist source, Circuit circuit, BitSet cells) {
    this(source, circuit, cells, id -> Net.ONE);
  }

  /** The same where a register's data matters only while the net that it is given is 1. */
  ActivationConditions(
      Netlist source, Circuit circuit, BitSet cells, IntUnaryOperator loadCondition) {
    this.source = source;
    this.circuit = circuit;
    dependent = (BitSet) cells.clone();
    for (int id = cells.nextSetBit(0); id < source.cellCount(); id++) {
      if (!source.cell(id).endsPaths() && source.cell(id).inputs().any(this::isDependent)) {
        dependent.set(id);
      }
    }
    source.ports().forEach(port -> note(port.outgoing(), Net.ONE));
    for (int id = 0; id < source.cellCount(); id++) {
      int loads = loadCondition.applyAsInt(id);
      if (loads != Net.ONE && !isDependent(loads) && source.cell(id) instanceof Register register) {
        note(Value.of(register.data()), loads);
        note(
            Value.of(register.clock(), register.enable(), register.clear(), register.preset()),
            Net.ONE);
      } else if (source.cell(id).endsPaths()) {
        note(source.cell(id).inputs(), Net.ONE);
      }
    }
    for (int id = dependent.length() - 1; id >= 0; id = dependent.previousSetBit(id - 1)) {
      passBack(id, of(id));
    }
  }

  Activation activationOf(int id) {
    IntArrayList reached = IntArrayList.of(id);
    for (int next = 0; next < reached.size() && reached.size() < MOST_MULTIPLEXERS; next++) {
      reached.addAll(multiplexersAfter.getOrDefault(reached.getInt(next), IntSet.of()));
    }
    return new Activation(of(id), new IntOpenHashSet(reached));
  }

  private int of(int id) {
    if (operatorsAfter.get(id) > MOST_OPERATORS) {
      return Net.ONE;
    }
    return circuit.any(Value.of(paths.getOrDefault(id, new IntLinkedOpenHashSet()).toIntArray()));
  }

  private boolean isDependent(int net) {
    return !Net.isConstant(net) && dependent.get(source.driverId(net));
  }

  private void passBack(int id, int active) {
    Cell cell = source.cell(id);
    if (MuxBit.isMultiplexer(cell)) {
      Value selects = MuxBit.selects(cell);
      note(selects, active);
      List<Value> words = Multiplexers.dataInputs(cell);
      for (int arm = 0; arm < words.size(); arm++) {
        if (words.get(arm).any(this::isDependent)) {
          note(words.get(arm), circuit.and(active, mayChoose(selects, arm)));
          for (int net : words.get(arm).toArray()) {
            multiplexersAfter
                .computeIfAbsent(source.driverId(net), driver -> new IntLinkedOpenHashSet())
                .add(id);
          }
        }
      }
    } else if (cell instanceof Operator.Bitwise gate && gate.gate() == Operator.Gate.AND) {
      note(gate.left(), masked(active, gate.right()));
      note(gate.right(), masked(active, gate.left()));
    } else {
      note(cell.inputs(), active);
      if (cell.inputs().width() >= LEAST_OPERATOR_INPUTS) {
        Arrays.stream(cell.inputs().toArray())
            .filter(this::isDependent)
            .map(source::driverId)
            .distinct()
            .forEach(driver -> operatorsAfter.addTo(driver, 1));
      }
    }
  }

  private int mayChoose(Value selects, int arm) {
    if (arm < selects.width()) {
      return isDependent(selects.get(arm)) ? Net.ONE : selects.get(arm);
    }
    return circuit.not(circuit.any(selects.map(net -> isDependent(net) ? Net.ZERO : net)));
  }

  /** An AND with the same net at every bit is a multiplexer written by hand. */
  private int masked(int active, Value mask) {
    return mask.isAll(mask.get(0)) && !isDependent(mask.get(0))
        ? circuit.and(active, mask.get(0))
        : active;
  }

  private void note(Value nets, int condition) {
    for (int bit = 0; bit < nets.width(); bit++) {
      if (isDependent(nets.get(bit))) {
        paths
            .computeIfAbsent(source.driverId(nets.get(bit)), id -> new IntLinkedOpenHashSet())
            .add(condition);
      }
    }
  }
}
