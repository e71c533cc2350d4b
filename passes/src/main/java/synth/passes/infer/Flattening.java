package synth.passes.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Memory;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.annotation.KeptPin;

/** Puts the contents of modules in place of their instances, except for those that are kept. */
public final class Flattening {
  private static final long MAX_CELLS = 200_000_000;

  private final Design design;
  private final boolean keepHierarchy;
  private final Map<String, Netlist> results = new LinkedHashMap<>();

  private final Map<String, Long> flatSizes = new HashMap<>();

  private Flattening(Design design, boolean keepHierarchy) {
    this.design = design;
    this.keepHierarchy = keepHierarchy;
  }

  /** The top, and what it still instantiates. */
  public static Design run(Design design, boolean keepHierarchy) {
    Flattening flattening = new Flattening(design, keepHierarchy);
    flattening.keep(design.top());
    // A module comes after those that it instantiates, so this goes from the top down.
    List<Netlist> modules = new ArrayList<>(flattening.results.values());
    Collections.reverse(modules);
    modules.forEach(flattening::protectKeptInstances);
    return new Design(design.top().name(), flattening.results.values());
  }

  private void keep(Netlist module) {
    if (results.containsKey(module.name())) {
      return;
    }
    if (flatSize(module) > MAX_CELLS) {
      throw new InputException(
          module.header().location(),
          "limit",
          "flattened, '"
              + module.name()
              + "' has more than "
              + MAX_CELLS
              + " operators; synthesise its blocks one by one");
    }
    Netlist flat = module.copy();
    Set<ObjectId> keptPins = new HashSet<>();
    module.annotations(KeptPin.class).forEach(kept -> keptPins.add(kept.pin()));
    // Cells of children are added at the end, so one pass reaches every depth.
    for (int id = 0; id < flat.cellCount(); id++) {
      Netlist child = childAt(flat, id);
      if (child != null && staysWhole(child, flat.origin(id))) {
        keep(child);
      } else if (child != null) {
        inline(flat, id, child, keptPins);
      }
    }
    results.put(module.name(), flat.compact());
  }

  private void protectKeptInstances(Netlist module) {
    for (int id = 0; id < module.cellCount(); id++) {
      Netlist child =
          module.cell(id) instanceof Instance instance ? results.get(instance.module()) : null;
      if (child != null) {
        protectRegisters(child, 0, module.origin(id));
      }
    }
  }

  /**
   * What preserves an instance, or marks its states as safe, holds for the registers at any depth.
   */
  private static void protectRegisters(Netlist module, int firstCell, Origin instance) {
    Set<Protection> inherited =
        instance.protections().stream()
            .filter(Protection.INHERITED::contains)
            .collect(Collectors.toSet());
    for (int id = firstCell; id < module.cellCount() && !inherited.isEmpty(); id++) {
      if (module.cell(id) instanceof Structure.Storage
          || module.cell(id) instanceof Memory
          || module.cell(id) instanceof Instance) {
        module.setOrigin(id, module.origin(id).protectedBy(inherited));
      }
    }
  }

  private @Nullable Netlist childAt(Netlist module, int id) {
    return module.cell(id) instanceof Instance instance
        ? design.find(instance.module()).orElse(null)
        : null;
  }

  private boolean staysWhole(Netlist child, Origin instance) {
    return keepHierarchy || child.header().kind() != Netlist.Kind.MODULE || !instance.mayFlatten();
  }

  /** The cells of a module once it is flat, counted no further than just past the limit. */
  private long flatSize(Netlist module) {
    Long known = flatSizes.get(module.name());
    if (known != null) {
      return known;
    }
    long size = module.cellCount();
    for (int id = 0; id < module.cellCount() && size <= MAX_CELLS; id++) {
      Netlist child = childAt(module, id);
      size += child == null || staysWhole(child, module.origin(id)) ? 0 : flatSize(child);
    }
    flatSizes.put(module.name(), size);
    return size;
  }

  static void inline(Netlist parent, int instanceId, Netlist child, Set<ObjectId> keptPins) {
    Instance instance = (Instance) parent.cell(instanceId);
    Origin outer = parent.origin(instanceId);
    InstancePath path = outer.inside();
    InstancePath named = InstancePath.of(outer.name());
    int shift = parent.netCount() - (child.cellCount() == 0 ? 0 : child.firstNet(0));
    int firstCell = parent.cellCount();
    IntUnaryOperator moved = net -> Net.isConstant(net) ? net : net + shift;
    for (int id = 0; id < child.cellCount(); id++) {
      Cell cell = child.cell(id);
      if (cell instanceof Structure.Input) {
        parent.add(new Structure.Wire(cell.width()), Origin.NONE);
      } else {
        parent.add(cell.map(moved), child.origin(id).under(path, named));
      }
    }
    protectRegisters(parent, firstCell, parent.origin(instanceId));
    List<Value> outputs = new ArrayList<>();
    for (int i = 0; i < instance.pins().size(); i++) {
      Instance.Pin pin = instance.pins().get(i);
      Port inOrder = child.ports().get(i);
      Port port =
          (inOrder.name().equals(pin.name()) ? inOrder : child.port(pin.name()).orElseThrow())
              .map(moved);
      UnaryOperator<Value> crossing =
          keptPins.isEmpty() || port.direction() == Port.Direction.INOUT
              ? nets -> nets
              : nets -> keepPins(parent, path, port, nets, keptPins);
      parent.replace(port.incoming(), crossing.apply(pin.input()));
      outputs.add(crossing.apply(port.outgoing()));
    }
    child.annotations(KeptPin.class).forEach(kept -> keptPins.add(kept.pin().under(path)));
    parent.replace(parent.outputs(instanceId), Value.join(outputs));
    parent.remove(instanceId);
    child
        .annotations()
        .forEach(
            annotation ->
                annotation.under(path).ifPresent(outside -> parent.annotate(outside.map(moved))));
  }

  /** The nets that cross a port, each kept pin's behind a barrier that takes over its id. */
  private static Value keepPins(
      Netlist parent, InstancePath instance, Port port, Value nets, Set<ObjectId> keptPins) {
    return Value.generate(
        nets.width(),
        bit -> {
          ObjectId pin = ObjectId.pin(instance, port.bitName(bit));
          return keptPins.contains(pin) && !Net.isConstant(parent.resolve(nets.get(bit)))
              ? parent
                  .add(
                      new Barrier(Barrier.Reason.KEEP, nets.get(bit)),
                      Origin.of(pin, port.location()))
                  .get(0)
              : nets.get(bit);
        });
  }
}
