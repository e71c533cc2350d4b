package synth.writers;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.annotation.KeptNet;
import synth.ir.annotation.SignalName;

/**
 * Chooses one RTL name for each net: its storage's or barrier's, a kept one, or else the outermost
 * signal's.
 */
final class RtlNames {
  private final @Nullable String[] names;

  RtlNames(Netlist netlist, NetClasses classes) {
    names = new String[netlist.netCount()];
    Set<String> portNames = new HashSet<>();
    netlist.ports().forEach(port -> portNames.add(port.name()));
    for (SignalName signal : netlist.annotations(SignalName.class)) {
      for (int bit = 0; !portNames.contains(signal.name()) && bit < signal.value().width(); bit++) {
        int net = classes.root(signal.value().get(bit));
        String earlier = names[net];
        if (earlier == null || depth(signal.name()) < depth(earlier)) {
          names[net] = signal.bitName(bit);
        }
      }
    }
    for (KeptNet kept : netlist.annotations(KeptNet.class)) {
      if (!portNames.contains(Origin.NONE.withName(kept.name()).signalName())) {
        names[classes.root(kept.net().get(0))] = kept.name();
      }
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      if ((cell instanceof Structure.Storage || cell instanceof Structure.Barrier)
          && !netlist.origin(id).name().isEmpty()) {
        names[netlist.firstNet(id)] = netlist.origin(id).name();
      }
    }
  }

  @Nullable String of(int net) {
    return names[net];
  }

  private static int depth(String name) {
    int dots = 0;
    for (int at = name.indexOf('.'); at >= 0; at = name.indexOf('.', at + 1)) {
      dots++;
    }
    return dots;
  }
}
