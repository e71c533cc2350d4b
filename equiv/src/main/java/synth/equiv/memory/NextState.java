package synth.equiv.memory;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.MemoryRead;
import synth.ir.Structure.Register;
import synth.ir.Value;

/**
 * The values of nets after an edge of one clock, in terms of those before it. Whatever is no
 * function of registers and of macros' outputs is free.
 */
final class NextState {
  private final Circuit circuit;
  private final Netlist netlist;
  private final int clock;
  private final Int2ObjectMap<Value> rebuilt = new Int2ObjectOpenHashMap<>();
  private final Int2IntMap outputs = new Int2IntOpenHashMap();

  /** With a constant for the clock, only asynchronous controls act. */
  NextState(Circuit circuit, int clock) {
    this.circuit = circuit;
    this.clock = clock;
    netlist = circuit.netlist();
  }

  /** Says what an output of a macro becomes. */
  void setOutput(int net, int value) {
    outputs.put(net, value);
  }

  int after(int given) {
    int net = netlist.resolve(given);
    Cell driver = netlist.driver(net);
    if (driver == null) {
      return net;
    } else if (driver instanceof Register register) {
      return after(register, net);
    } else if (!(driver instanceof Operator) || driver instanceof MemoryRead) {
      return outputs.containsKey(net) ? outputs.get(net) : circuit.wire(1).get(0);
    }
    int id = netlist.driverId(net);
    if (!rebuilt.containsKey(id)) {
      Cell next = driver.map(this::after);
      rebuilt.put(
          id, next.equals(driver.map(netlist::resolve)) ? netlist.outputs(id) : circuit.add(next));
    }
    return rebuilt.get(id).get(netlist.bitOf(net));
  }

  int after(Register register, int own) {
    int next = ticks(register.clock()) ? circuit.mux(register.enable(), register.data(), own) : own;
    return circuit.mux(register.clear(), Net.ZERO, circuit.mux(register.preset(), Net.ONE, next));
  }

  boolean ticks(int net) {
    return !Net.isConstant(clock) && netlist.resolve(net) == clock;
  }
}
