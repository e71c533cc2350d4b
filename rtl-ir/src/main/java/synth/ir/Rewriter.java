package synth.ir;

import java.util.Arrays;

/**
 * Rebuilds a compact netlist cell by cell, so that a rule sees each cell with its inputs already
 * rebuilt. Cells that end paths come last; until then their outputs are wires, input ports aside.
 */
public final class Rewriter {
  /** Gives the new outputs of the source's cell {@code id}, which now reads as {@code cell}. */
  @FunctionalInterface
  public interface Rule {
    Value apply(Circuit circuit, int id, Cell cell);
  }

  private static final int UNMAPPED = -1;

  private final Netlist source;
  private final Circuit circuit;
  private final int[] mapped;

  private Rewriter(Netlist source) {
    this.source = source;
    circuit = new Circuit(new Netlist(source.header()));
    mapped = new int[source.netCount()];
    Arrays.setAll(mapped, net -> Net.isConstant(net) ? net : UNMAPPED);
  }

  public static Netlist rewrite(Netlist source, Rule rule) {
    return new Rewriter(source).run(rule);
  }

  /** Folds constants and shares equal operators. It keeps every X. */
  public static Netlist fold(Netlist source) {
    return rewrite(source, (circuit, id, cell) -> circuit.add(cell));
  }

  private Netlist run(Rule rule) {
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Structure.Input input) {
        bind(id, circuit.netlist().add(input, source.origin(id)));
      }
    }
    for (int id = 0; id < source.cellCount(); id++) {
      if (!source.cell(id).endsPaths()) {
        rebuild(id, rule);
      }
    }
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id).endsPaths() && !(source.cell(id) instanceof Structure.Input)) {
        rebuild(id, rule);
      }
    }
    Netlist result = circuit.netlist();
    source.ports().forEach(port -> result.addPort(port.map(this::lookUp)));
    source.annotations().forEach(annotation -> result.annotate(annotation.map(this::lookUp)));
    return result.compact();
  }

  private void rebuild(int id, Rule rule) {
    Cell cell = source.cell(id).map(this::lookUp);
    circuit.setOrigin(source.origin(id));
    bind(id, rule.apply(circuit, id, cell));
  }

  private void bind(int id, Value outputs) {
    int first = source.firstNet(id);
    for (int bit = 0; bit < outputs.width(); bit++) {
      if (mapped[first + bit] == UNMAPPED) {
        mapped[first + bit] = outputs.get(bit);
      } else {
        circuit.netlist().replace(mapped[first + bit], outputs.get(bit));
      }
    }
  }

  private int lookUp(int net) {
    if (mapped[net] == UNMAPPED) {
      int id = source.driverId(net);
      Value wire = circuit.wire(source.cell(id).width());
      System.arraycopy(wire.toArray(), 0, mapped, source.firstNet(id), wire.width());
    }
    return mapped[net];
  }
}
