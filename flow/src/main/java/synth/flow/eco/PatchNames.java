package synth.flow.eco;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.flow.design.names.GateNames;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.writers.Namespace;

/** Tells the gates of a patch from those of the earlier module, and names them and their nets. */
public final class PatchNames {
  private final Netlist earlier;
  private final Map<String, Integer> earlierCells = new HashMap<>();

  public PatchNames(Netlist earlier) {
    this.earlier = earlier;
    for (int id = 0; id < earlier.cellCount(); id++) {
      if (earlier.cell(id) instanceof Instance) {
        earlierCells.put(earlier.origin(id).name(), id);
      }
    }
  }

  public boolean isEarlier(Origin gate) {
    return earlierCells.containsKey(gate.name());
  }

  /** Gives each gate without a name one that the earlier module never had. */
  public Netlist number(Netlist patched) {
    Namespace names = GateNames.taken(patched);
    earlierCells.keySet().forEach(names::reserve);
    return GateNames.number(patched, names, "eco");
  }

  /**
   * Gives a net without a name that of its driver's earlier net. The name of a signal of {@code
   * rtl} is not handed on, since the net may no longer equal it.
   */
  public Netlist restoreNets(Netlist patched, Netlist rtl) {
    Set<String> taken = new HashSet<>();
    BitSet named = new BitSet();
    for (Netlist module : List.of(rtl, patched)) {
      module.ports().forEach(port -> taken.add(port.name()));
      for (SignalName signal : module.annotations(SignalName.class)) {
        for (int bit = 0; bit < signal.value().width(); bit++) {
          taken.add(signal.bitName(bit));
          taken.add(SignalName.complementOf(signal.bitName(bit)));
          if (module == patched) {
            named.set(signal.value().get(bit));
          }
        }
      }
    }
    Map<Integer, String> earlierNames = new HashMap<>();
    for (SignalName signal : earlier.annotations(SignalName.class)) {
      if (signal.range() == null && !taken.contains(signal.name())) {
        earlierNames.putIfAbsent(signal.value().get(0), signal.name());
      }
    }
    Netlist result = patched.copy();
    for (int id = 0; id < patched.cellCount(); id++) {
      Integer was = earlierCells.get(patched.origin(id).name());
      Value nets = patched.outputs(id);
      if (was != null && earlier.cell(was).width() == nets.width()) {
        for (int bit = 0; bit < nets.width(); bit++) {
          String name = earlierNames.get(earlier.firstNet(was) + bit);
          if (name != null && !named.get(nets.get(bit))) {
            result.annotate(new SignalName(name, null, Value.of(nets.get(bit))));
          }
        }
      }
    }
    return result;
  }
}
