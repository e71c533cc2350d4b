package synth.flow.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.InstanceBodies;
import synth.gateopt.scan.Substitute;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.format.NetlistText;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork;

/** A mapped design that is looked at flat, and edited instance by instance. */
final class EditedDesign {
  /** An instance of a library cell. */
  record Site(EditedInstance owner, int id, LibraryCell cell) {
    int[] inputs() {
      return CellBehaviour.inputsOf((Instance) owner.body().cell(id), cell);
    }

    void connect(int pin, int net) {
      int[] inputs = inputs();
      inputs[pin] = net;
      owner.body().set(id, CellBehaviour.instance(cell, Value.of(inputs)));
    }

    Site replacedBy(Substitute other) {
      Instance instance = CellBehaviour.instance(other.cell(), Value.of(other.connect(inputs())));
      return new Site(owner, owner.replace(id, instance, other.outputs()), other.cell());
    }

    EditedInstance.Signal output(int pin) {
      return new EditedInstance.Signal(owner, owner.body().firstNet(id) + pin);
    }

    Origin origin() {
      return owner.body().origin(id);
    }
  }

  /** The design as it was. All within an instance that is marked dont_touch has that mark. */
  final GateNetwork flat;

  private final Design design;
  private final Library library;
  private final Map<InstancePath, InstancePath> presentNames;

  /** Parents first. */
  private final List<EditedInstance> instances = new ArrayList<>();

  private final Map<EditedInstance, Netlist> originals = new HashMap<>();
  private final Map<String, Site> sites = new HashMap<>();
  private final Set<String> untouchable = new HashSet<>();

  EditedDesign(Design design, Library library) {
    this.design = design;
    this.library = library;
    presentNames = InstanceTree.presentNames(design);
    index(InstancePath.TOP, design.top(), null, 0, /* isFrozen= */ false);
    flat = GateNetwork.of(Hierarchy.flatten(design), library);
    for (int gate = 0; gate < flat.gateCount(); gate++) {
      if (untouchable.contains(flat.origin(gate).name())) {
        flat.setOrigin(gate, flat.origin(gate).protectedBy(Protection.DONT_TOUCH));
      }
    }
  }

  private void index(
      InstancePath path,
      Netlist module,
      @Nullable EditedInstance parent,
      int at,
      boolean isFrozen) {
    EditedInstance here = new EditedInstance(path, module, parent, at);
    instances.add(here);
    originals.put(here, module);
    InstancePath named = presentNames.getOrDefault(path, path);
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Instance instance) {
        Origin origin = module.origin(id);
        Netlist child = design.find(instance.module()).filter(Netlist::hasBody).orElse(null);
        LibraryCell cell = library.cell(instance.module()).orElse(null);
        if (child != null) {
          boolean isMarked = origin.protections().containsAll(Protection.DONT_TOUCH);
          index(path.resolve(origin.inside()), child, here, id, isFrozen || isMarked);
        } else if (cell != null && (cell.isSequential() || cell.has(LibraryCell.Mark.PAD))) {
          sites.put(named.qualify(origin.name()), new Site(here, id, cell));
          if (isFrozen) {
            untouchable.add(named.qualify(origin.name()));
          }
        }
      }
    }
  }

  EditedInstance top() {
    return instances.get(0);
  }

  /** Where a flip-flop, a clock gate or a pad of the flat network is. */
  Site site(int gate) {
    return Objects.requireNonNull(sites.get(flat.origin(gate).name()));
  }

  boolean isInFrozenInstance(int gate) {
    return untouchable.contains(flat.origin(gate).name());
  }

  /** The edited design. Instances of a module that were edited alike still share it. */
  Design result() {
    for (int index = instances.size() - 1; index > 0; index--) {
      instances.get(index).connectToParent();
    }
    Map<Netlist, Long> uses =
        instances.stream().collect(Collectors.groupingBy(originals::get, Collectors.counting()));
    InstanceBodies bodies = new InstanceBodies(design);
    Map<String, Netlist> byText = new HashMap<>();
    for (EditedInstance instance : instances) {
      if (instance.isEdited()) {
        Netlist body = withoutUnusedTies(instance.body().compact());
        boolean isShared = uses.getOrDefault(originals.get(instance), 0L) > 1;
        bodies.set(
            List.of(instance.path),
            isShared ? byText.computeIfAbsent(NetlistText.of(body), first -> body) : body);
      }
    }
    return bodies.toDesign();
  }

  private Netlist withoutUnusedTies(Netlist body) {
    GateNetwork network = GateNetwork.of(body, library);
    IntStream.range(0, network.gateCount())
        .filter(gate -> network.inputCount(gate) == 0)
        .forEach(network::removeUnused);
    return network.toNetlist();
  }
}
