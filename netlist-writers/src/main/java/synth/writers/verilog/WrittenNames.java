package synth.writers.verilog;

import java.util.Optional;
import synth.ir.Netlist;
import synth.writers.Namespace;
import synth.writers.Wire;
import synth.writers.Wiring;

/** What a module's Verilog calls its instances and wires, without the marks of an escaped name. */
public final class WrittenNames {
  private final Wiring wiring;

  public WrittenNames(Netlist module) {
    wiring = new Wiring(module, new Namespace(VerilogNames.RULES));
  }

  /** The name of a module, a port or a pin. */
  public static String of(String name) {
    return VerilogNames.RULES.key(VerilogNames.identifier(name));
  }

  public String ofInstance(int id) {
    return VerilogNames.RULES.key(wiring.instanceName(id));
  }

  /** The name of a net's wire, unless that is a port or the net has none. */
  public Optional<String> ofInnerNet(int net) {
    return wiring.hasWire(net)
        ? Optional.of(wiring.bit(net).wire())
            .filter(wire -> wire.port() == null && wire.range() == null)
            .map(Wire::name)
            .map(VerilogNames.RULES::key)
        : Optional.empty();
  }
}
