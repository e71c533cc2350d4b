package synth.frontend.verilog.value;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;

/**
 * Converts values to a type without x and z, which turns them into 0. They are found in constants,
 * behind multiplexers, and where a divisor is zero.
 */
public final class TwoStateValues {
  private static final Set<Arithmetic.Kind> DIVISIONS =
      Set.of(
          Arithmetic.Kind.DIVIDE,
          Arithmetic.Kind.REMAINDER,
          Arithmetic.Kind.SIGNED_DIVIDE,
          Arithmetic.Kind.SIGNED_REMAINDER);

  private final Circuit circuit;
  private final Map<Integer, Value> convertedCells = new HashMap<>();

  public TwoStateValues(Circuit circuit) {
    this.circuit = circuit;
  }

  public Value of(Value value) {
    return value.map(this::of);
  }

  private int of(int net) {
    if (Net.isConstant(net)) {
      return Net.isUnknown(net) ? Net.ZERO : net;
    }
    Netlist netlist = circuit.netlist();
    int id = netlist.driverId(net);
    Value converted = convertedCells.get(id);
    if (converted == null) {
      converted = convert(netlist.cell(id), netlist.outputs(id));
      convertedCells.put(id, converted);
    }
    return converted.get(netlist.bitOf(net));
  }

  private Value convert(Cell cell, Value outputs) {
    if (cell instanceof Arithmetic division && DIVISIONS.contains(division.kind())) {
      Value guarded =
          circuit.mux(
              circuit.any(division.right()), outputs, Value.filled(Net.ZERO, outputs.width()));
      // A second conversion must not guard it again.
      if (!guarded.equals(outputs) && !guarded.isConstant()) {
        convertedCells.put(circuit.netlist().driverId(guarded.get(0)), guarded);
      }
      return guarded;
    }
    return Multiplexers.dataInputs(cell).stream().allMatch(data -> of(data).equals(data))
        ? outputs
        : circuit.add(Multiplexers.withData(cell, this::of));
  }
}
