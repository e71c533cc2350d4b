package synth.flow.design.hierarchy;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.Library;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;

/**
 * Follows the nets that are to get no buffers across the pins of kept modules and regions, and
 * gives each module marks for where they enter it. Instances of one module share their marks.
 */
public final class NetworkMarks {
  private static final List<Mark.Kind> KINDS =
      List.of(
          Mark.Kind.DONT_TOUCH,
          Mark.Kind.DONT_TOUCH_NETWORK,
          Mark.Kind.IDEAL_NET,
          Mark.Kind.IDEAL_NETWORK);

  private final Design design;
  private final List<Network> networks;

  /** For a generic design. */
  public NetworkMarks(Design design, Constraints constraints, Library library) {
    this.design = design;
    networks =
        KINDS.stream()
            .filter(kind -> Hierarchy.hasKeptModules(design) && !constraints.marked(kind).isEmpty())
            .map(kind -> new Network(design, library, kind, constraints.marked(kind)))
            .toList();
  }

  /** The marks on a module's inputs and on the outputs of its instances, also for a copy of it. */
  public Stream<Mark> of(Netlist module) {
    return networks.stream()
        .flatMap(
            network ->
                Hierarchy.originalOf(module, design)
                    .flatMap(original -> network.markIn(original.name()))
                    .stream());
  }

  /** The nets under one kind of mark. */
  private static final class Network {
    private final Design design;
    private final Library library;
    private final Mark.Kind kind;

    /** The hierarchical names of the nets and pins that it is known to reach. */
    private final Set<String> reached = new HashSet<>();

    private final Map<String, Set<Target>> entries = new HashMap<>();

    Network(Design design, Library library, Mark.Kind kind, List<Target> roots) {
      this.design = design;
      this.library = library;
      this.kind = kind;
      roots.forEach(
          root -> reached.add((root.kind() == Target.Kind.PIN ? root.asNet() : root).name()));
      Map<InstancePath, Netlist> modules = InstanceTree.modules(design);
      for (int known = 0; known < reached.size(); ) {
        known = reached.size();
        modules.forEach(this::follow);
      }
    }

    private void follow(InstancePath path, Netlist module) {
      BitSet nets = new BitSet();
      for (Port port : module.ports()) {
        for (int bit = 0; bit < port.incoming().width(); bit++) {
          if (reached.contains(path.qualify(port.bitName(bit)))) {
            nets.set(port.incoming().get(bit));
            if (!path.isTop()) {
              enter(module, Target.port(port.bitName(bit)));
            }
          }
        }
      }
      for (int known = -1; known < nets.cardinality(); ) {
        known = nets.cardinality();
        for (int id = 0; id < module.cellCount(); id++) {
          follow(path, module, id, nets);
        }
      }
      for (Port port : module.ports()) {
        for (int bit = 0; bit < port.outgoing().width(); bit++) {
          if (nets.get(port.outgoing().get(bit))) {
            reached.add(path.qualify(port.bitName(bit)));
          }
        }
      }
    }

    private void follow(InstancePath path, Netlist module, int id, BitSet nets) {
      Cell cell = module.cell(id);
      boolean isNamed =
          cell instanceof Structure.Barrier
              && reached.contains(module.origin(id).under(path).name());
      for (int bit = 0; (isNamed || passes(cell)) && bit < cell.width(); bit++) {
        if (isNamed || nets.get(cell.inputs().get(bit))) {
          nets.set(module.firstNet(id) + bit);
        }
      }
      if (!(cell instanceof Structure.Instance instance)) {
        return;
      }
      Optional<Netlist> child = design.find(instance.module());
      boolean isKept = child.filter(Netlist::hasBody).isPresent();
      int output = module.firstNet(id);
      for (Structure.Instance.Pin pin : instance.pins()) {
        for (int bit = 0; bit < pin.width(); bit++) {
          Target target =
              Target.pin(module.origin(id).name() + "/" + instance.bitName(pin, bit, child));
          String name = path.qualify(target.asNet().name());
          if (isKept && bit < pin.input().width() && nets.get(pin.input().get(bit))) {
            reached.add(name);
          } else if (bit < pin.outputWidth() && reached.contains(name)) {
            nets.set(output + bit);
            if (isKept) {
              enter(module, target);
            }
          }
        }
        output += pin.outputWidth();
      }
    }

    private boolean passes(Cell cell) {
      return (kind == Mark.Kind.DONT_TOUCH_NETWORK || kind == Mark.Kind.IDEAL_NETWORK)
          && (cell instanceof Structure.Instance instance
              ? cell.width() == 1
                  && cell.inputs().width() == 1
                  && library
                      .cell(instance.module())
                      .filter(gate -> gate.isBuffer() || gate.isInverter())
                      .isPresent()
              : cell instanceof Operator.Not || cell instanceof Structure.Barrier);
    }

    private void enter(Netlist module, Target pin) {
      entries.computeIfAbsent(module.name(), name -> new HashSet<>()).add(pin);
    }

    Optional<Mark> markIn(String module) {
      return Optional.ofNullable(entries.get(module))
          .map(
              pins ->
                  new Mark(
                      kind, pins.stream().sorted(Comparator.comparing(Target::name)).toList()));
    }
  }
}
