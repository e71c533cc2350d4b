package synth.writers.verilog;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.timing.GateNetwork;

/** The paths, joined by slashes, of the gates of a flattened design in its Verilog netlist. */
public final class WrittenPaths {
  /** An instance of a module whose own path is {@code prefix}. */
  private record Place(String prefix, Netlist module, WrittenNames names, int id) {}

  private final Design design;
  private final UnaryOperator<String> escape;
  private final Map<String, WrittenNames> written = new HashMap<>();
  private final Map<String, Place> instances = new HashMap<>();
  private final Map<String, String> ports = new HashMap<>();

  /** {@code escape} is applied to each step of a path, but not to the index of a port's bit. */
  public WrittenPaths(Design design, UnaryOperator<String> escape) {
    this.design = design;
    this.escape = escape;
    addInstances(design.top(), InstancePath.TOP, "");
    for (Port port : design.top().ports()) {
      for (int bit = 0; bit < port.width(); bit++) {
        String name = port.bitName(bit);
        ports.put(
            name,
            escape.apply(WrittenNames.of(port.name())) + name.substring(port.name().length()));
      }
    }
  }

  private void addInstances(Netlist module, InstancePath named, String prefix) {
    WrittenNames names = written.computeIfAbsent(module.name(), name -> new WrittenNames(module));
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance instance) {
        String name = module.origin(id).name();
        Place place = new Place(prefix, module, names, id);
        instances.put(named.qualify(name), place);
        design
            .find(instance.module())
            .filter(Netlist::hasBody)
            .ifPresent(
                child ->
                    addInstances(child, named.resolve(InstancePath.of(name)), pathOf(place) + "/"));
      }
    }
  }

  private String pathOf(Place place) {
    return place.prefix + escape.apply(place.names.ofInstance(place.id));
  }

  /** The path of an instance, or the name of a port's bit. */
  public String ofGate(GateNetwork network, int gate) {
    String name = network.origin(gate).name();
    boolean isInstance = network.isCell(gate) || network.kind(gate) == GateNetwork.Kind.OPAQUE;
    Place place = isInstance ? instances.get(name) : null;
    return place != null ? pathOf(place) : ports.getOrDefault(name, escape.apply(name));
  }

  /** The path of the wire that an instance drives, unless that is a port of its module. */
  public Optional<String> ofInnerNet(GateNetwork network, int net) {
    return Optional.ofNullable(instances.get(network.origin(network.driver(net)).name()))
        .flatMap(
            place ->
                place
                    .names
                    .ofInnerNet(place.module.firstNet(place.id) + network.outputOf(net))
                    .map(name -> place.prefix + escape.apply(name)));
  }
}
