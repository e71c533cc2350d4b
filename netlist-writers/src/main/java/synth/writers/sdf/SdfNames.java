package synth.writers.sdf;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.timing.GateNetwork;
import synth.writers.verilog.WrittenNames;

/** The paths by which SDF names the gates of a flattened design in its Verilog netlist. */
final class SdfNames {
  private static final Pattern SPECIAL = Pattern.compile("\\W");
  private static final Pattern INDEX = Pattern.compile("\\[-?\\d+]$");

  private final Design design;
  private final Map<String, WrittenNames> written = new HashMap<>();
  private final Map<String, String> instances = new HashMap<>();
  private final Map<String, String> ports = new HashMap<>();

  SdfNames(Design design) {
    this.design = design;
    addInstances(design.top(), InstancePath.TOP, "");
    for (Port port : design.top().ports()) {
      for (int bit = 0; bit < port.width(); bit++) {
        String name = port.bitName(bit);
        ports.put(
            name, escape(WrittenNames.of(port.name())) + name.substring(port.name().length()));
      }
    }
  }

  private void addInstances(Netlist module, InstancePath path, String prefix) {
    WrittenNames names = written.computeIfAbsent(module.name(), name -> new WrittenNames(module));
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance instance) {
        Origin origin = module.origin(id);
        String name = prefix + escape(names.ofInstance(id));
        instances.put(origin.under(path).name(), name);
        design
            .find(instance.module())
            .filter(Netlist::hasBody)
            .ifPresent(child -> addInstances(child, path.resolve(origin.inside()), name + "/"));
      }
    }
  }

  private static String escape(String name) {
    return SPECIAL.matcher(name).replaceAll("\\\\$0");
  }

  /** The path of an instance, or the name of a port's bit. */
  String ofGate(GateNetwork network, int gate) {
    String name = network.origin(gate).name();
    return (network.isCell(gate) ? instances : ports).getOrDefault(name, escape(name));
  }

  /** A library cell's pin, of which only the index of a bus's bit stays as it is. */
  static String ofPin(String pin) {
    String bus = INDEX.matcher(pin).replaceFirst("");
    return escape(bus) + pin.substring(bus.length());
  }
}
