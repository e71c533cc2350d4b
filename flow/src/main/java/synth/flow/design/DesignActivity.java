package synth.flow.design;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import synth.flow.design.names.WireNames;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.annotation.source.PackedSignal;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.Library;
import synth.sdc.objects.DesignObjects.CellOutput;
import synth.timing.GateNetwork;
import synth.timing.activity.ActivityFile;
import synth.timing.activity.NetActivity;
import synth.timing.activity.SimulationModel;
import synth.timing.analysis.Timer;
import synth.timing.power.PowerAnalysis;

/** Relates a design to its switching activity. */
public record DesignActivity(Build build, Library library) {
  /**
   * The bits that a simulation of the design can be given.
   *
   * @param inputs those of input ports and of black boxes' outputs
   * @param registers the stored bits
   * @param pins those of the ports of kept instances
   */
  public record Names(Set<String> inputs, Set<String> registers, Set<String> pins) {}

  public Names names() {
    Names names = new Names(new LinkedHashSet<>(), new LinkedHashSet<>(), new HashSet<>());
    Design design = build.generic();
    InstanceTree.modules(design)
        .forEach(
            (path, module) -> {
              if (module.hasBody()) {
                addPorts(path, module, names);
                addCells(path, module, design, names);
              }
            });
    return names;
  }

  private static void addPorts(InstancePath path, Netlist module, Names names) {
    for (Port port : module.ports()) {
      for (int bit = 0; bit < (path.isTop() ? port.incoming().width() : port.width()); bit++) {
        (path.isTop() ? names.inputs : names.pins).add(path.qualify(port.bitName(bit)));
      }
    }
  }

  private void addCells(InstancePath path, Netlist module, Design design, Names names) {
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Storage) {
        names.registers.add(path.qualify(module.origin(id).id().name()));
      } else if (module.cell(id) instanceof Structure.Instance box
          && design.find(box.module()).filter(Netlist::hasBody).isEmpty()
          && library.cell(box.module()).filter(cell -> !cell.isBlackBox()).isEmpty()) {
        for (int bit = 0; bit < box.width(); bit++) {
          names.inputs.add(path.qualify(SimulationModel.nameOf(module, id, bit)));
        }
      }
    }
  }

  /** Takes the activity of a VCD or SAIF file, in place of that of any earlier file. */
  public void read(Path file, String scope) {
    Names names = names();
    Set<String> sampled = new HashSet<>(names.registers);
    sampled.addAll(names.pins);
    build.setActivity(
        build
            .activity()
            .withRecording(
                new ActivityFile(file, scope, names.inputs, sampled, packedBits()).read()));
  }

  /** The registers of packed signals by their numbers there: {@code s.valid} by {@code s[4]}. */
  private Map<String, String> packedBits() {
    Map<String, String> registers = new HashMap<>();
    InstanceTree.modules(build.inferred())
        .forEach(
            (path, module) -> {
              for (PackedSignal signal : module.annotations(PackedSignal.class)) {
                for (int bit = 0; bit < signal.value().width(); bit++) {
                  int net = signal.value().get(bit);
                  String stored =
                      module.driver(net) instanceof Structure.Storage
                          ? module.origin(module.driverId(net)).id().name()
                          : "";
                  if (stored.startsWith(signal.name())) {
                    registers.put(
                        path.qualify(signal.name() + "[" + bit + "]"), path.qualify(stored));
                  }
                }
              }
            });
    return registers;
  }

  /** The power of the network that a timer has timed. */
  PowerAnalysis analyse(Timer timer) {
    GateNetwork network = timer.graph().network();
    NetActivity nets = new NetActivity(network, library, build.activity(), build.constraints());
    if (!build.activity().recording().totals().isEmpty()) {
      Map<CellOutput, String> written = WireNames.of(build.current());
      nets.useWrittenNames(net -> writtenName(network, net, written));
    }
    return new PowerAnalysis(timer, library, nets);
  }

  private static Optional<String> writtenName(
      GateNetwork network, int net, Map<CellOutput, String> innerNets) {
    CellOutput driver =
        new CellOutput(network.origin(network.driver(net)).name(), network.outputOf(net));
    return Optional.ofNullable(innerNets.get(driver))
        .or(
            () ->
                Arrays.stream(network.readers(net))
                    .map(network::gateOf)
                    .filter(gate -> network.kind(gate) == GateNetwork.Kind.OUTPUT)
                    .mapToObj(port -> network.origin(port).name())
                    .findFirst());
  }
}
