package synth.flow.design.rtl;

import java.util.ArrayList;
import java.util.List;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Rewriter;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * Takes 0 wherever the source leaves a value free. A checker with two-valued logic cannot follow
 * the choices of an optimiser, but can be told this one.
 */
final class ZeroForUnknown {
  private ZeroForUnknown() {}

  static Netlist run(Netlist module) {
    return Rewriter.rewrite(module, (circuit, id, cell) -> add(circuit, cell));
  }

  private static Value add(Circuit circuit, Cell cell) {
    if (!(cell instanceof Operator
        || cell instanceof Structure.Storage
        || cell instanceof Structure.TriState)) {
      return circuit.add(cell);
    }
    Cell known = cell.map(net -> net == Net.X ? Net.ZERO : net);
    return known instanceof Operator.Select select
        ? withinRange(circuit, select)
        : circuit.add(known);
  }

  private static Value withinRange(Circuit circuit, Operator.Select select) {
    Value zero = Value.filled(Net.ZERO, select.width());
    int bits = Math.min(select.index().width(), Value.indexWidth(select.options().size()));
    List<Value> options = new ArrayList<>(select.options());
    while (options.size() < 1 << bits) {
      options.add(zero);
    }
    int beyond = circuit.any(select.index().slice(bits, select.index().width() - bits));
    return circuit.mux(beyond, zero, circuit.select(select.index().slice(0, bits), options));
  }
}
