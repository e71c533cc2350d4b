package synth.frontend.vhdl.value;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;

/** Finds where a value is '-', even if multiplexers chose it from several patterns. */
public final class Wildcards {
  private final Circuit circuit;

  /** For each cell, its outputs if every '-' were 0, and then if it were 1. */
  private final List<Map<Integer, Value>> cofactors = List.of(new HashMap<>(), new HashMap<>());

  public Wildcards(Circuit circuit) {
    this.circuit = circuit;
  }

  /** The bits that are 1 where the value is '-'. */
  public Value mask(Value value) {
    return value.map(
        net -> {
          int low = cofactor(net, Net.ZERO);
          int high = cofactor(net, Net.ONE);
          return low == high ? Net.ZERO : circuit.xor(low, high);
        });
  }

  /** The value with 0 for each '-'. */
  Value cleared(Value value) {
    return value.map(net -> cofactor(net, Net.ZERO));
  }

  private int cofactor(int net, int level) {
    if (StdLogic.isStatic(net)) {
      return net == StdLogic.DONT_CARE ? level : net;
    }
    Netlist netlist = circuit.netlist();
    Cell cell = netlist.driver(net);
    // A multiplexer with a constant input folds to a gate. All else reads plain values.
    if (!(cell instanceof Operator.Mux
        || cell instanceof Operator.Choice
        || cell instanceof Operator.Select
        || cell instanceof Operator.Bitwise)) {
      return net;
    }
    int id = netlist.driverId(net);
    Value outputs = cofactors.get(level).get(id);
    if (outputs == null) {
      Cell changed = cell.map(input -> cofactor(input, level));
      outputs = changed.equals(cell) ? netlist.outputs(id) : circuit.add(changed);
      cofactors.get(level).put(id, outputs);
    }
    return outputs.get(netlist.bitOf(net));
  }
}
