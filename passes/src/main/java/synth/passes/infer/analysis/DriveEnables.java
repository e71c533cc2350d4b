package synth.passes.infer.analysis;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;

/** Builds the condition under which a net is driven, that is, is not Z. */
public final class DriveEnables {
  private final Circuit circuit;
  private final boolean throughBuses;
  private final Int2IntMap enables = new Int2IntOpenHashMap();

  public DriveEnables(Circuit circuit, boolean throughBuses) {
    this.circuit = circuit;
    this.throughBuses = throughBuses;
  }

  public int of(int given) {
    int net = circuit.netlist().resolve(given);
    Cell driver = circuit.netlist().driver(net);
    if (driver == null) {
      return Net.of(net != Net.Z);
    } else if (!enables.containsKey(net)) {
      // A loop that comes back to this net brings no Z of its own.
      enables.put(net, Net.ONE);
      enables.put(net, build(driver, circuit.netlist().bitOf(net)));
    }
    return enables.get(net);
  }

  private int build(Cell driver, int bit) {
    if (driver instanceof Structure.TriState triState) {
      return triState.enable();
    } else if (driver instanceof Structure.Bus bus) {
      return throughBuses ? circuit.any(bus.drivers().map(this::of)) : Net.ONE;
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
