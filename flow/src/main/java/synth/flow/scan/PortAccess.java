package synth.flow.scan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import synth.base.InputException;
import synth.flow.design.TestPorts;
import synth.flow.scan.EditedDesign.Site;
import synth.flow.scan.EditedInstance.Signal;
import synth.ir.Netlist;
import synth.ir.Port.Direction;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork;

/**
 * Finds where the chains join the top's ports: at the port, or on the core's side of its pad. No
 * gate may stand between a port and a pad, or in series with a wire that can float.
 */
final class PortAccess {
  /**
   * Where a chain ends.
   *
   * @param functional the net that the design drives there; unknown if there is none
   */
  record Output(EditedInstance owner, int functional, IntConsumer drive) {}

  private final EditedDesign design;
  private final GateNetwork flat;
  private final Map<String, Integer> inputs = new HashMap<>();
  private final Map<String, Integer> outputs = new HashMap<>();
  private final Set<String> padded = new HashSet<>();

  PortAccess(EditedDesign design) {
    this.design = design;
    flat = design.flat;
    for (int gate = 0; gate < flat.gateCount(); gate++) {
      if (flat.kind(gate) == GateNetwork.Kind.INPUT) {
        inputs.put(flat.origin(gate).name(), gate);
      } else if (flat.kind(gate) == GateNetwork.Kind.OUTPUT) {
        outputs.put(flat.origin(gate).name(), gate);
      }
    }
  }

  Signal input(String name) {
    TestPorts.Bit bit = port(name, Direction.INPUT);
    if (driver(name) != GateNetwork.NONE) {
      throw unfit(bit, "the design drives it too");
    }
    Integer port = inputs.get(name);
    int[] readers = port == null ? new int[0] : flat.readers(flat.output(port, 0));
    return Arrays.stream(readers)
        .mapToObj(flat::gateOf)
        .filter(this::isPad)
        .findFirst()
        .map(pad -> pad(pad, bit).output(0))
        .orElseGet(() -> new Signal(design.top(), bit.port().incoming().get(bit.position())));
  }

  Output output(String name) {
    TestPorts.Bit bit = port(name, Direction.OUTPUT);
    int driver = driver(name);
    if (driver != GateNetwork.NONE && isPad(driver) && !isInputPad(driver)) {
      Site pad = pad(driver, bit);
      return new Output(pad.owner(), pad.inputs()[0], net -> pad.connect(0, net));
    } else if (bit.port().direction() == Direction.INOUT || canFloat(driver)) {
      throw unfit(bit, "it can float");
    }
    Netlist top = design.top().body();
    return new Output(
        design.top(), bit.port().outgoing().get(bit.position()), net -> bit.drive(top, net));
  }

  /** Whether a port that was joined has a pad. */
  boolean hasPad(String name) {
    return padded.contains(name);
  }

  /** A bit of the top's ports, which is added if there is none of that name. */
  private TestPorts.Bit port(String name, Direction direction) {
    Netlist top = design.top().body();
    if (TestPorts.find(top, name).isEmpty()) {
      design.top().addPort(name, direction);
    }
    return TestPorts.find(top, name).orElseThrow();
  }

  private int driver(String port) {
    Integer gate = outputs.get(port);
    return gate == null ? GateNetwork.NONE : flat.driver(flat.input(gate, 0));
  }

  private boolean canFloat(int driver) {
    return driver != GateNetwork.NONE
        && (flat.kind(driver) == GateNetwork.Kind.BUS
            || (flat.isCell(driver) && flat.cell(driver).isThreeState()));
  }

  private boolean isPad(int gate) {
    return flat.isCell(gate) && flat.cell(gate).has(LibraryCell.Mark.PAD);
  }

  private boolean isInputPad(int pad) {
    return flat.cell(pad).outputs().stream().noneMatch(flat.cell(pad)::isOutsidePin);
  }

  private Site pad(int gate, TestPorts.Bit bit) {
    String name = flat.origin(gate).name();
    if (!flat.cell(gate).isBuffer()) {
      throw unfit(bit, "its pad '" + name + "' is no plain input or output buffer");
    } else if (design.isInFrozenInstance(gate)) {
      throw unfit(bit, "its pad '" + name + "' is in an instance that is marked dont_touch");
    }
    padded.add(nameOf(bit));
    return design.site(gate);
  }

  private static String nameOf(TestPorts.Bit bit) {
    return bit.port().bitName(bit.position());
  }

  private static InputException unfit(TestPorts.Bit bit, String reason) {
    return new InputException(
        bit.port().location(),
        "unsupported",
        "port '" + nameOf(bit) + "' cannot serve a scan chain, since " + reason);
  }
}
