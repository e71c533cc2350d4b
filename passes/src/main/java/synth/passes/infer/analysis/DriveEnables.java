package synth.passes.infer.analysis;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;

/** Builds the condition under which a net is driven, that is, is not Z. */
public final class DriveEnables {
  private final Circuit circuit;
  private final @Nullable LeafDrivers leaves;
  private final IntUnaryOperator ofAssigned;
  private final Int2IntMap enables = new Int2IntOpenHashMap();

  private DriveEnables(Circuit circuit, @Nullable LeafDrivers leaves, IntUnaryOperator ofAssigned) {
    this.ofAssigned = ofAssigned;
    this.circuit = circuit;
    this.leaves = leaves;
  }

  /**
   * For the logic of a process: wires and instances are taken to drive always, and {@code
   * ofAssigned} answers for the bits that processes write.
   */
  public static DriveEnables ofLogic(Circuit circuit, IntUnaryOperator ofAssigned) {
    return new DriveEnables(circuit, null, ofAssigned);
  }

  /** Also follows wires to their drivers, and three-state cells to their enable pins. */
  public static DriveEnables ofWires(Circuit circuit, LeafDrivers leaves) {
    return new DriveEnables(circuit, leaves, net -> Net.ONE);
  }

  public int of(int given) {
    int net = circuit.netlist().resolve(given);
    Cell driver = circuit.netlist().driver(net);
    if (driver == null) {
      return Net.of(net != Net.Z);
    } else if (!enables.containsKey(net)) {
      // A loop that comes back to this net brings no Z of its own.
      enables.put(net, Net.ONE);
      enables.put(net, build(driver, net));
    }
    return enables.get(net);
  }

  private int build(Cell driver, int net) {
    int bit = circuit.netlist().bitOf(net);
    if (driver instanceof Structure.TriState triState) {
      return triState.enable();
    } else if (driver instanceof Behaviour.Assignment) {
      return ofAssigned.applyAsInt(net);
    } else if (leaves != null && driver instanceof Structure.Instance instance) {
      return leaves.enable(circuit, instance, bit);
    } else if (leaves != null && driver instanceof Structure.Bus bus) {
      int driven = circuit.any(bus.drivers().map(this::of));
      return switch (bus.resolution()) {
        case PULL_UP, PULL_DOWN, CHARGE -> Net.ONE;
        case OPEN_DRAIN -> circuit.and(driven, circuit.not(bus.drivers().get(0)));
        case OPEN_SOURCE -> circuit.and(driven, bus.drivers().get(0));
        default -> driven;
      };
    }
    if (driver instanceof Operator.Shift shift) {
      Value floating = circuit.not(shift.operand().map(this::of));
      return circuit.not(
          circuit.add(new Operator.Shift(shift.kind(), floating, shift.amount())).get(bit));
    }
    for (Value input : Multiplexers.dataInputs(driver)) {
      if (of(input.get(bit)) != Net.ONE) {
        return circuit
            .add(Multiplexers.withData(driver, data -> Value.of(of(data.get(bit)))))
            .get(0);
      }
    }
    return Net.ONE;
  }
}
