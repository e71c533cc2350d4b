package synth.flow.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Annotation;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.ir.annotation.hint.SumStructure;
import synth.liberty.Library;
import synth.passes.lower.SumHint;
import synth.timing.GateNetwork;

/** Puts the gates of mapped regions in the place of their instances, under the whole's names. */
final class RegionJoin {
  private final Regions split;
  private final Design mapped;
  private final Library library;
  private final GateNetwork network;

  /** The whole's name for each output of a region, by the name that it has in the parent. */
  private final Map<String, String> outputNames = new HashMap<>();

  private final List<Annotation> notes = new ArrayList<>();

  RegionJoin(Regions split, Design mapped, Library library) {
    this.split = split;
    this.mapped = mapped;
    this.library = library;
    Netlist parent = mapped.top().copy();
    parent.setHeader(split.whole.header());
    network = GateNetwork.of(parent, library);
  }

  GateNetwork run() {
    int[] replacements = IntStream.range(0, network.netCount()).toArray();
    List<Annotation> ofParent = network.annotations(Annotation.class);
    network.removeAnnotations(all -> true);
    for (int gate = 0, end = network.gateCount(); gate < end; gate++) {
      Region region = split.regions.get(network.origin(gate).name());
      if (region != null && network.kind(gate) == GateNetwork.Kind.OPAQUE) {
        inline(gate, region, replacements);
      } else {
        network.setOrigin(gate, unmarked(network.origin(gate)));
      }
    }
    // What became of a register is the sum of its fates, in order.
    split.notes.forEach(network::annotate);
    for (Annotation note : ofParent) {
      network.annotate(
          withSources(
              note.map(net -> replacements[net]), name -> outputNames.getOrDefault(name, name)));
    }
    notes.forEach(network::annotate);
    // A region may have no use for what its parent gave it.
    IntStream.range(0, network.gateCount()).forEach(network::removeUnused);
    return network;
  }

  private void inline(int instance, Region region, int[] replacements) {
    Structure.Instance cell = (Structure.Instance) network.irCell(instance);
    GateNetwork gates = GateNetwork.of(mapped.find(cell.module()).orElseThrow(), library);
    PathRenaming renaming = renaming(region);
    int[] nets = IntStream.range(0, gates.netCount()).toArray();
    Map<String, String> inputNames = new HashMap<>();
    List<Integer> outputs = new ArrayList<>();
    int input = 0;
    for (Port port : gates.ports()) {
      for (int bit = 0; bit < port.width(); bit++) {
        if (port.direction() == Port.Direction.INPUT) {
          inputNames.put(
              port.bitName(bit), SumHint.sourceName(split.whole, region.inputs().get(input)));
          nets[port.incoming().get(bit)] = network.input(instance, input++);
        } else {
          outputNames.put(
              region.module().name() + "." + port.bitName(bit),
              SumHint.sourceName(split.whole, region.outputs().get(bit)));
          outputs.add(port.outgoing().get(bit));
        }
      }
    }
    int[] cells = IntStream.range(0, gates.gateCount()).filter(gates::isCell).toArray();
    int first = network.gateCount();
    for (int gate : cells) {
      int copy =
          network.add(
              gates.cell(gate),
              unmarked(renaming.apply(gates.origin(gate))),
              new int[gates.inputCount(gate)]);
      for (int output = 0; output < gates.outputCount(gate); output++) {
        nets[gates.output(gate, output)] = network.output(copy, output);
      }
    }
    for (int index = 0; index < cells.length; index++) {
      for (int pin = 0; pin < gates.inputCount(cells[index]); pin++) {
        network.connect(network.pin(first + index, pin), nets[gates.input(cells[index], pin)]);
      }
    }
    for (int bit = 0; bit < outputs.size(); bit++) {
      int old = network.output(instance, bit);
      int with = nets[outputs.get(bit)];
      network.moveReaders(old, with);
      replacements[old] = with;
    }
    network.remove(instance);
    for (Annotation note : gates.annotations(Annotation.class)) {
      notes.add(
          withSources(
              renamed(note.map(net -> nets[net]), renaming),
              name -> inputNames.getOrDefault(name, renaming.apply(name))));
    }
  }

  /** From the equal region that was built. */
  private PathRenaming renaming(Region region) {
    Iterator<InstancePath> own = region.paths().iterator();
    Map<InstancePath, InstancePath> paths = new HashMap<>();
    Objects.requireNonNull(split.built.get(region.module().name()))
        .paths()
        .forEach(path -> paths.put(path, own.next()));
    return new PathRenaming(paths);
  }

  private Origin unmarked(Origin origin) {
    return split.standIns.contains(origin.id()) ? origin.without(Regions.STAND_IN) : origin;
  }

  private static Annotation renamed(Annotation note, PathRenaming renaming) {
    if (note instanceof RegisterFate fate) {
      ObjectId target = fate.target();
      return new RegisterFate(
          renaming.apply(fate.register()),
          fate.kind(),
          target == null ? null : renaming.apply(target));
    }
    return note instanceof DeadValues dead ? dead.renamed(renaming::apply) : note;
  }

  private static Annotation withSources(Annotation note, UnaryOperator<String> names) {
    return note instanceof SumStructure sums
        ? new SumStructure(sums.sources().stream().map(names).toList(), sums.steps())
        : note;
  }
}
