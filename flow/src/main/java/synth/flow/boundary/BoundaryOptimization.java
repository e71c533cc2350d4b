package synth.flow.boundary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.flow.boundary.BoundaryEdit.Action;
import synth.flow.boundary.BoundaryEdit.Change;
import synth.flow.design.hierarchy.InstanceBodies;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;

/**
 * Lets constants, unread bits and inverters cross the pins of kept instances, in both directions
 * and until nothing more changes. Instances that come to differ get copies of their module. Inouts,
 * and pins that a constraint names, stay as they are.
 */
public final class BoundaryOptimization {
  /** Each round takes a fact across one pin. Longer chains are cut short. */
  private static final int MOST_ROUNDS = 32;

  /** One side of the pins of an instance: the parent with the instance's cell, or the module. */
  private record Side(InstancePath path, Netlist module, int instance) {}

  private record Edit(Netlist module, List<Change> changes) {}

  /** How many cells and ports read each net, and how many of those are inverters. */
  private record Readers(int[] all, int[] inverters) {
    static Readers of(Netlist module) {
      Readers readers = new Readers(new int[module.netCount()], new int[module.netCount()]);
      module.cells().forEach(cell -> readers.add(cell.inputs(), cell instanceof Operator.Not));
      module.ports().forEach(port -> readers.add(port.outgoing(), /* inverts= */ false));
      return readers;
    }

    private void add(Value nets, boolean inverts) {
      for (int net : nets.toArray()) {
        all[net]++;
        inverters[net] += inverts ? 1 : 0;
      }
    }
  }

  private final InstanceBodies bodies;
  private final Predicate<InstancePath> allowed;
  private final Set<Target> named = new HashSet<>();
  private final UnaryOperator<Netlist> simplify;
  private final Map<Netlist, Readers> readers = new HashMap<>();
  private final Map<InstancePath, List<Change>> changes = new LinkedHashMap<>();

  private BoundaryOptimization(
      Design design,
      Predicate<InstancePath> allowed,
      Constraints constraints,
      UnaryOperator<Netlist> simplify) {
    bodies = new InstanceBodies(design);
    this.allowed = allowed;
    this.simplify = simplify;
    named.addAll(constraints.timedObjects());
    constraints.all().forEach(each -> named.addAll(each.targets()));
  }

  /**
   * Returns the design itself if no instance allows it.
   *
   * @param simplify folds constants and removes what is unread, within one module
   */
  public static Design run(
      Design design,
      Predicate<InstancePath> allowed,
      Constraints constraints,
      UnaryOperator<Netlist> simplify) {
    BoundaryOptimization pass = new BoundaryOptimization(design, allowed, constraints, simplify);
    pass.forEachBoundary((parent, child) -> pass.touch(child.path));
    if (!pass.applyChanges()) {
      return design;
    }
    int rounds = 0;
    do {
      pass.forEachBoundary(pass::findConstantsAndUnreadBits);
    } while (pass.applyChanges() && ++rounds < MOST_ROUNDS);
    pass.forEachBoundary(pass::findInverters);
    pass.applyChanges();
    return pass.bodies.toDesign();
  }

  /** The modules above an instance change too, if only by the names of their children. */
  private void touch(InstancePath instance) {
    List<String> steps = instance.instances();
    IntStream.rangeClosed(0, steps.size())
        .mapToObj(depth -> new InstancePath(steps.subList(0, depth)))
        .filter(bodies::has)
        .forEach(path -> changes.putIfAbsent(path, new ArrayList<>()));
  }

  private void forEachBoundary(BiConsumer<Side, Side> action) {
    Set<InstancePath> open = new HashSet<>();
    bodies.users().values().forEach(open::addAll);
    bodies
        .users()
        .forEach(
            (module, paths) -> {
              for (int id = 0; id < module.cellCount(); id++) {
                if (!(module.cell(id) instanceof Instance) || !module.origin(id).mayRestructure()) {
                  continue;
                }
                for (InstancePath path : paths) {
                  InstancePath child = path.resolve(module.origin(id).inside());
                  if (open.contains(child)
                      && allowed.test(child)
                      && !named.contains(Target.cell(child.toString()))) {
                    action.accept(
                        new Side(path, module, id),
                        new Side(child, bodies.at(child), BoundaryEdit.OWN));
                  }
                }
              }
            });
  }

  /** Whether there were any. Instances with the same changes go on sharing their body. */
  private boolean applyChanges() {
    Map<Edit, Netlist> results = new HashMap<>();
    changes.forEach(
        (path, own) ->
            bodies.set(
                List.of(path),
                results.computeIfAbsent(
                    new Edit(bodies.at(path), own),
                    edit -> simplify.apply(BoundaryEdit.apply(edit.module, edit.changes)))));
    changes.clear();
    readers.clear();
    return !results.isEmpty();
  }

  /** One port that may be changed, with its index on each side. */
  private record Crossing(Side from, int fromPort, Side to, int toPort) {
    Value driven() {
      return BoundaryEdit.leaving(from.module, from.instance, fromPort);
    }

    Value read() {
      return BoundaryEdit.arriving(to.module, to.instance, toPort);
    }
  }

  private List<Crossing> crossings(Side parent, Side child) {
    List<String> pins =
        ((Instance) parent.module.cell(parent.instance))
            .pins().stream().map(Instance.Pin::name).toList();
    List<Crossing> crossings = new ArrayList<>();
    for (int index = 0; index < child.module.ports().size(); index++) {
      Port port = child.module.ports().get(index);
      int pin = pins.indexOf(port.name());
      if (pin >= 0 && port.direction() != Port.Direction.INOUT && !isNamed(child.path, port)) {
        crossings.add(
            port.direction() == Port.Direction.INPUT
                ? new Crossing(parent, pin, child, index)
                : new Crossing(child, index, parent, pin));
      }
    }
    return crossings;
  }

  private boolean isNamed(InstancePath instance, Port port) {
    return Stream.concat(
            Stream.of(port.name()), IntStream.range(0, port.width()).mapToObj(port::bitName))
        .anyMatch(name -> named.contains(Target.pin(instance + "/" + name)));
  }

  private void findConstantsAndUnreadBits(Side parent, Side child) {
    for (Crossing crossing : crossings(parent, child)) {
      Value driven = crossing.driven();
      Value read = crossing.read();
      for (int bit = 0; bit < driven.width(); bit++) {
        int net = driven.get(bit);
        boolean isRead = readersIn(crossing.to).all[read.get(bit)] > 0;
        if (isRead && Net.isKnown(net)) {
          note(
              crossing.to,
              crossing.toPort,
              bit,
              net == Net.ONE ? Action.READ_ONE : Action.READ_ZERO);
        } else if (!isRead && !Net.isConstant(net)) {
          note(crossing.from, crossing.fromPort, bit, Action.DROP);
        }
      }
    }
  }

  /** Moves into a module the inverters that its parent has for that port alone. */
  private void findInverters(Side parent, Side child) {
    Readers outside = readersIn(parent);
    for (Crossing crossing : crossings(parent, child)) {
      boolean isInput = crossing.to.equals(child);
      boolean hasInverters =
          isInput
              ? !crossing
                  .driven()
                  .any(
                      net ->
                          !(parent.module.driver(net) instanceof Operator.Not)
                              || outside.all[net] > 1)
              : !crossing
                  .read()
                  .any(net -> outside.all[net] == 0 || outside.all[net] > outside.inverters[net]);
      String name =
          BoundaryEdit.invertedName(
              child.module.ports().get(isInput ? crossing.toPort : crossing.fromPort).name());
      if (hasInverters
          && !crossing.driven().any(Net::isConstant)
          && child.module.port(name).isEmpty()) {
        note(crossing.from, crossing.fromPort, /* bit= */ 0, Action.INVERT);
        note(crossing.to, crossing.toPort, /* bit= */ 0, Action.INVERT);
      }
    }
  }

  private Readers readersIn(Side side) {
    return readers.computeIfAbsent(side.module, Readers::of);
  }

  private void note(Side side, int port, int bit, Action action) {
    changes
        .computeIfAbsent(side.path, unused -> new ArrayList<>())
        .add(new Change(side.instance, port, bit, action));
  }
}
