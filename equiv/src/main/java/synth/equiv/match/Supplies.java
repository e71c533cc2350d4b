package synth.equiv.match;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import synth.equiv.model.Model;
import synth.equiv.model.PowerPins;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.ir.Port;
import synth.liberty.Library;
import synth.liberty.PowerPin;
import synth.logic.aig.Aig;

/**
 * Checks the power pins of a netlist that has been laid out, and finds the ports that feed them. A
 * pin may be open, on a constant of its own level, or on a port that is no signal of the reference.
 */
final class Supplies {
  private final Model candidate;
  private final PowerPins powerPins;
  private final InterfaceFindings findings;

  /** A pin that each port bit feeds; one with a level, if there is any. */
  private final Map<Terminal, Model.SupplyPin> fedPins = new LinkedHashMap<>();

  Supplies(Model candidate, Library library, InterfaceFindings findings) {
    this.candidate = candidate;
    this.findings = findings;
    powerPins = new PowerPins(library);
    Map<Ternary, Terminal> ports = new HashMap<>();
    candidate.sources().stream()
        .filter(source -> source.terminal().isPort())
        .forEach(source -> ports.put(Ternary.known(source.literal()), source.terminal()));
    for (Model.SupplyPin pin : candidate.supplyPins()) {
      Terminal port = ports.get(pin.value());
      if (port != null) {
        addFedPin(port, pin);
      } else if (Aig.node(pin.value().value()) != 0) {
        findings.assumption(
            pin.location(),
            describe(pin) + " is driven by logic; the proof assumes that it is supplied");
      } else if (areOpposite(level(pin.supply()), pin.value())) {
        findings.difference(pin.location(), describe(pin) + " is tied to the opposite supply");
      }
    }
  }

  private void addFedPin(Terminal port, Model.SupplyPin pin) {
    Model.SupplyPin other = fedPins.get(port);
    if (other == null || other.supply() == PowerPin.Supply.BIAS) {
      fedPins.put(port, pin);
      other = pin;
    }
    if (areOpposite(level(pin.supply()), level(other.supply()))) {
      findings.difference(pin.location(), describe(pin) + " is on one net with " + describe(other));
    } else if (areOpposite(
        level(pin.supply()), powerPins.named(port.pin()).map(Supplies::level).orElse(Ternary.X))) {
      findings.difference(pin.location(), describe(pin) + " is tied to the opposite supply");
    }
  }

  /**
   * Whether a port that the reference lacks is there for power alone. A netlist with supply ports
   * may also have inouts for supplies that it does not use.
   */
  boolean isSupplyPort(Port port) {
    boolean isSupply =
        powerPins.named(port.name()).isPresent()
            || (feedsPins() && port.direction() == Port.Direction.INOUT)
            || fedPins.keySet().stream().anyMatch(bit -> bit.pin().equals(port.name()));
    return isSupply
        && candidate.sinks().stream()
            .filter(sink -> sink.terminal().isPort() && sink.terminal().pin().equals(port.name()))
            .allMatch(sink -> sink.driven().equals(Ternary.ZERO));
  }

  /** Says that the reference reads a source of the candidate as a signal. */
  void checkSignal(Terminal source) {
    Model.SupplyPin pin = fedPins.get(source);
    if (pin != null) {
      findings.assumption(
          pin.location(),
          describe(pin)
              + " is on signal '"
              + source.path()
              + "'; the proof assumes that it is supplied");
    }
  }

  boolean feedsPins() {
    return !fedPins.isEmpty();
  }

  /** The level of a source that the reference lacks, which logic may use as a tie; else X. */
  Ternary levelAt(Terminal source) {
    Model.SupplyPin pin = fedPins.get(source);
    return pin == null ? Ternary.X : level(pin.supply());
  }

  private static boolean areOpposite(Ternary first, Ternary second) {
    return first.unknown() == Aig.FALSE && first.not().equals(second);
  }

  private static Ternary level(PowerPin.Supply supply) {
    return switch (supply) {
      case POWER -> Ternary.ONE;
      case GROUND -> Ternary.ZERO;
      case BIAS -> Ternary.X;
    };
  }

  private static String describe(Model.SupplyPin pin) {
    return "power pin '" + pin.name() + "'";
  }
}
