package synth.frontend.elaborate;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.elaborate.signal.Wires;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * The values that a module's signals have when simulation starts, as initial blocks and
 * initialisers see them.
 */
public final class StartValues {
  private final ModuleBuilder module;
  private final Wires wires;
  private final Int2ObjectMap<Signal> signalsByCell = new Int2ObjectOpenHashMap<>();

  StartValues(ModuleBuilder module, Wires wires) {
    this.module = module;
    this.wires = wires;
  }

  void add(Signal signal, Value nets) {
    if (signal.width() > 0) {
      signalsByCell.put(module.circuit().netlist().driverId(nets.get(0)), signal);
    }
  }

  /**
   * The value at the start. Bits that depend on more than constants and initial values stay nets.
   */
  public Value of(Value value) {
    Int2ObjectMap<Value> folded = new Int2ObjectOpenHashMap<>();
    return value.map(net -> of(net, folded));
  }

  private int of(int net, Int2ObjectMap<Value> folded) {
    if (Net.isConstant(net)) {
      return net;
    }
    Netlist netlist = module.circuit().netlist();
    int id = netlist.driverId(net);
    Signal signal = signalsByCell.get(id);
    if (signal != null && !wires.isDriven(net)) {
      int start = signal.undrivenValue(netlist.bitOf(net));
      boolean isVariable =
          signal.resolution() == Structure.Bus.Resolution.VARIABLE
              || signal.resolution() == Structure.Bus.Resolution.MEMORY;
      // A net may yet get its value from a pull, an inout or another name for it.
      return !isVariable ? net : start == Net.X && signal.isTwoState() ? Net.ZERO : start;
    } else if (signal != null) {
      // The entry ends the search in a loop of nets.
      if (folded.putIfAbsent(-net, Value.of(net)) == null) {
        folded.put(-net, Value.of(of(wires.soleDriver(net), folded)));
      }
      return folded.get(-net).get(0);
    }
    if (!(netlist.cell(id) instanceof Operator operator)) {
      return net;
    }
    if (folded.putIfAbsent(id, netlist.outputs(id)) == null) {
      folded.put(id, module.circuit().add(operator.map(input -> of(input, folded))));
    }
    return folded.get(id).get(netlist.bitOf(net));
  }

  /**
   * Gives bits their initial value. One that is not constant is refused if nothing else writes the
   * bit and logic reads it.
   */
  public void set(Signal signal, int offset, Value value, Location location) {
    Netlist netlist = module.circuit().netlist();
    signal.setInitial(
        offset,
        value.map(
            net ->
                Net.isConstant(net) || SimulationValues.isOne(netlist, net)
                    ? net
                    : module
                        .unbuildable(
                            1,
                            location,
                            "'"
                                + signal.name()
                                + "' has only an initial value, which is not constant; to drive it, use an assignment")
                        .get(0)));
  }
}
