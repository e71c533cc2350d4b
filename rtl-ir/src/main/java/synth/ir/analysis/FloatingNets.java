package synth.ir.analysis;

import java.util.BitSet;
import java.util.List;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;

/** Finds the nets that a Z can reach through the data inputs of multiplexers. */
public final class FloatingNets {
  private final Netlist netlist;
  private final BitSet visited = new BitSet();
  private final BitSet floating = new BitSet();

  public FloatingNets(Netlist netlist) {
    this.netlist = netlist;
  }

  public boolean mayFloat(int net) {
    List<Value> inputs = Multiplexers.dataInputs(netlist.driver(net));
    if (inputs.isEmpty()) {
      return net == Net.Z;
    } else if (!visited.get(net)) {
      // A loop that comes back to this net brings no Z of its own.
      visited.set(net);
      int bit = netlist.bitOf(net);
      floating.set(net, inputs.stream().anyMatch(input -> mayFloat(input.get(bit))));
    }
    return floating.get(net);
  }
}
