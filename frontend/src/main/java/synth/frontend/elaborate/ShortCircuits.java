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
 * Finds the wires on which gates or inputs may fight, so that a proof sees them though nothing
 * reads them or a supply overrides the gates. Modules of logic do not count: RTL often ties their
 * unused outputs together.
 */
final class ShortCircuits {
  private final Netlist netlist;
  private final boolean isWanted;
  private final Map<String, Boolean> isGates = new HashMap<>();

  ShortCircuits(Netlist netlist, Allowances allowances) {
    this.netlist = netlist;
    isWanted = allowances.keepsUnreadFaults();
  }

  /** Says that the module has an instance of {@code child}. */
  void addChild(Netlist child) {
    if (!isWanted) {
      return;
    }
    isGates.computeIfAbsent(
        child.name(),
        name ->
            child.header().kind() != Netlist.Kind.BLACK_BOX
                && child.ports().stream()
                    .noneMatch(port -> port.direction() == Port.Direction.INOUT)
                && IntStream.range(0, child.cellCount())
                    .allMatch(id -> child.cell(id) instanceof Structure));
  }

  /**
   * A wire with the drivers of {@code net}, if a gate or an input port is one of several. A supply
   * beside a gate becomes a plain driver.
   */
  OptionalInt wireOf(int net) {
    if (!(netlist.driver(net) instanceof Structure.Bus bus) || bus.drivers().width() < 2) {
      return OptionalInt.empty();
    } else if (!bus.drivers().any(this::isGate)) {
      // Logic on an input of the top is an error in synthesis too; a pull or a supply is not.
      boolean matters =
          isWanted || !bus.drivers().any(driver -> netlist.driver(driver) instanceof Structure.Bus);
      return matters && bus.drivers().any(this::isInputPort)
          ? OptionalInt.of(net)
          : OptionalInt.empty();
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

  private boolean isInputPort(int net) {
    return netlist.driver(net) instanceof Structure.Input
        && netlist.ports().stream()
            .anyMatch(
                port ->
                    port.direction() == Port.Direction.INPUT
                        && port.incoming().any(bit -> bit == net));
  }

  private boolean isGate(int net) {
    return netlist.driver(net) instanceof Structure.Instance instance
        && isGates.getOrDefault(instance.module(), false);
  }
}
