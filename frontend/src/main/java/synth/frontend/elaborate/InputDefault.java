package synth.frontend.elaborate;

import synth.ir.Annotation;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Value;

/** The value that a unit declares for an input, for an instance in another language to find. */
public record InputDefault(String port, Value value) implements Annotation {
  /** What a port gets if an instance leaves it out: its default, or else Z. */
  public static Value of(Netlist unit, Port port) {
    return unit.annotations(InputDefault.class).stream()
        .filter(given -> given.port.equals(port.name()))
        .map(InputDefault::value)
        .findFirst()
        .orElse(Value.filled(Net.Z, port.width()));
  }
}
