package synth.frontend.verilog.structure;

import java.util.List;
import synth.frontend.elaborate.InputDefault;
import synth.frontend.verilog.scope.VerilogType;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Value;

/** The ports of something that can be instantiated, with their types in the source. */
final class PortSignature {
  /**
   * One port.
   *
   * @param whenOmitted what an input gets if the instance does not mention it
   * @param whenBlank what an input gets if the instance leaves it open
   */
  record Formal(
      String name, Port.Direction direction, VerilogType type, Value whenOmitted, Value whenBlank) {
    static Formal plain(String name, Port.Direction direction, VerilogType type) {
      Value open = Value.filled(Net.Z, type.width());
      return new Formal(name, direction, type, open, open);
    }
  }

  private final List<Formal> formals;
  private final List<String> names;

  PortSignature(List<Formal> formals) {
    this.formals = formals;
    names = formals.stream().map(Formal::name).toList();
  }

  /** The ports of a cell, or of a unit of another language, as plain vectors. */
  static PortSignature of(Netlist netlist) {
    return new PortSignature(
        netlist.ports().stream()
            .map(
                port -> {
                  Value open = InputDefault.of(netlist, port);
                  return new Formal(
                      port.name(),
                      port.direction(),
                      VerilogType.vector(port.width(), port.signed()),
                      open,
                      open);
                })
            .toList());
  }

  List<Formal> formals() {
    return formals;
  }

  List<String> names() {
    return names;
  }
}
