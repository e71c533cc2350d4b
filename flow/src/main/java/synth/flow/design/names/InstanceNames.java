package synth.flow.design.names;

import java.util.Set;
import java.util.stream.Collectors;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.writers.Namespace;

/**
 * Renames an instance that has a port's name, such as the register of {@code q} beside a port
 * {@code q_reg}. If that were left to the netlist's writer, reports and the SDC would name another
 * object.
 */
public final class InstanceNames {
  private InstanceNames() {}

  public static Netlist apartFromPorts(Netlist module) {
    Set<String> ports = module.ports().stream().map(Port::name).collect(Collectors.toSet());
    Netlist result = module;
    for (int id = 0; id < module.cellCount(); id++) {
      Origin origin = module.origin(id);
      if (module.cell(id) instanceof Structure.Instance && ports.contains(origin.name())) {
        Namespace names = GateNames.taken(result);
        result = result.copy();
        result.setOrigin(id, origin.renamed(names.claim(origin.name())));
      }
    }
    return result;
  }
}
