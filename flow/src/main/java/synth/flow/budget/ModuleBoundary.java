package synth.flow.budget;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.timing.GateNetwork;
import synth.timing.constraints.Target;

/** The bits at which paths enter and leave an instance: its ports, and its kept children's pins. */
final class ModuleBoundary {
  /**
   * One bit. Inouts have none, as no gate is added in series with them.
   *
   * @param inner its name in the module
   * @param place in the module's network, the net of an input or else the pin
   */
  record Bit(Target inner, boolean isInput, int place) {
    /** Its name in the design, for the instance at a path. */
    Target outer(InstancePath path) {
      return Target.pin(
          inner.kind() == Target.Kind.PORT
              ? path + "/" + inner.name()
              : path.qualify(inner.name()));
    }
  }

  final List<Bit> bits = new ArrayList<>();

  /** The names of the kept instances in the module. */
  final Set<String> children = new HashSet<>();

  ModuleBoundary(Design design, GateNetwork module) {
    List<Port> ports =
        module.header().name().equals(design.top().name()) ? List.of() : module.ports();
    for (int index = 0; index < ports.size(); index++) {
      Port port = ports.get(index);
      boolean isInput = port.direction() == Port.Direction.INPUT;
      int[] places = isInput ? port.incoming().toArray() : module.outgoingPins(index);
      for (int bit = 0; bit < port.width() && port.direction() != Port.Direction.INOUT; bit++) {
        bits.add(new Bit(Target.port(port.bitName(bit)), isInput, places[bit]));
      }
    }
    for (int gate = 0; gate < module.gateCount(); gate++) {
      if (module.kind(gate) == GateNetwork.Kind.OPAQUE
          && module.irCell(gate) instanceof Structure.Instance instance
          && design.find(instance.module()).filter(Netlist::hasBody).isPresent()) {
        addChild(design, module, gate, instance);
      }
    }
  }

  private void addChild(Design design, GateNetwork module, int gate, Structure.Instance instance) {
    String child = module.origin(gate).inside().toString();
    children.add(child);
    int input = 0;
    int output = 0;
    for (Structure.Instance.Pin pin : instance.pins()) {
      boolean isInput = pin.direction() == Port.Direction.OUTPUT;
      for (int bit = 0; bit < pin.width() && pin.direction() != Port.Direction.INOUT; bit++) {
        String name = child + "/" + instance.bitName(pin, bit, design.find(instance.module()));
        int place = isInput ? module.output(gate, output + bit) : module.pin(gate, input + bit);
        bits.add(new Bit(Target.pin(name), isInput, place));
      }
      input += pin.input().width();
      output += pin.outputWidth();
    }
  }
}
