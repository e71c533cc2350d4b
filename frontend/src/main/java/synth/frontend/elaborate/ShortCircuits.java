package synth.frontend.elaborate;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * Finds the wires on which gates may fight, so that a proof sees them though nothing reads them or
 * a supply overrides the gates. Modules of logic do not count: RTL often ties their unused outputs
 * together.
 */
final class ShortCircuits {
  private final Netlist netlist;
  private final Map<String, Boolean> isGates = new HashMap<>();

  ShortCircuits(Netlist netlist) {
    this.netlist = netlist;
  }

  /** Says that the module has an instance of {@code child}. */
  void addChild(Netlist child) {
    isGates.computeIfAbsent(
        child.name(),
        name ->
            child.header().kind() != Netlist.Kind.BLACK_BOX
                && child.ports().stream()
                    .noneMatch(port -> port.direction() == Port.Direction.INOUT)
                && IntStream.range(0, child.cellCount())
                    .allMatch(id -> child.cell(id) instanceof Structure));
  }

  /** A wire with the drivers of {@code net}, none of them a supply, if a gate is one of several. */
  OptionalInt wireOf(int net) {
    if (!(netlist.driver(net) instanceof Structure.Bus bus)
        || bus.drivers().width() < 2
        || !bus.drivers().any(this::isGate)) {
      return OptionalInt.empty();
    }
    Value drivers =
        bus.drivers()
            .map(
                driver ->
                    netlist.driver(driver) instanceof Structure.Bus strength
                            && strength.resolution() == Structure.Bus.Resolution.SUPPLY
                        ? strength.drivers().get(0)
                        : driver);
    return OptionalInt.of(
        drivers.equals(bus.drivers())
            ? net
            : netlist
                .add(
                    new Structure.Bus(bus.resolution(), drivers),
                    netlist.origin(netlist.driverId(net)))
                .get(0));
  }

  private boolean isGate(int net) {
    return netlist.driver(net) instanceof Structure.Instance instance
        && isGates.getOrDefault(instance.module(), false);
  }
}
