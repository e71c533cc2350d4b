package synth.cli.flow;

import synth.ir.Netlist;
import synth.ir.SignalName;
import synth.ir.Structure;
import synth.writers.Namespace;

/** Names new gates once, so that netlists, reports and queries all agree. */
final class GateNames {
  private GateNames() {}

  static Netlist fill(Netlist mapped) {
    Namespace names = new Namespace(name -> name);
    mapped.ports().forEach(port -> names.reserve(port.name()));
    mapped.annotations(SignalName.class).forEach(signal -> names.reserve(signal.name()));
    for (int id = 0; id < mapped.cellCount(); id++) {
      names.reserve(mapped.origin(id).name());
    }
    Netlist named = mapped.copy();
    for (int id = 0; id < named.cellCount(); id++) {
      if (named.cell(id) instanceof Structure.Instance && named.origin(id).name().isEmpty()) {
        named.setOrigin(id, named.origin(id).withName(names.numbered("g")));
      }
    }
    return named;
  }
}
