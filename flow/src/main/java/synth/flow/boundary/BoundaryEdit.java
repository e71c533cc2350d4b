package synth.flow.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Annotation;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.annotation.OptimizedBoundary;

/** Changes one side of some pins: the module's own ports, or those of the instances in it. */
final class BoundaryEdit {
  /** Stands for the module's own ports in place of an instance's cell. */
  static final int OWN = -1;

  /** What becomes of a pin. */
  enum Action {
    /** A bit that arrives is known. */
    READ_ZERO,
    READ_ONE,
    /** Nothing reads a bit that leaves, so it is tied low. */
    DROP,
    /** All bits carry their complements, under the name that {@link #invertedName} gives. */
    INVERT
  }

  /** An action on the port or pin at an index. */
  record Change(int instance, int port, int bit, Action action) {}

  private final Netlist module;
  private final int[] substitutes;
  private final int originalCells;

  private BoundaryEdit(Netlist original) {
    module = original.copy();
    substitutes = IntStream.range(0, module.netCount()).toArray();
    originalCells = module.cellCount();
  }

  static String invertedName(String port) {
    return "not_" + port;
  }

  static Netlist apply(Netlist original, List<Change> changes) {
    BoundaryEdit edit = new BoundaryEdit(original);
    changes.forEach(edit::changeArriving);
    edit.substitute();
    changes.forEach(edit::changeLeaving);
    boolean inverts =
        changes.stream().anyMatch(change -> change.action == Action.INVERT)
            || original.annotations(OptimizedBoundary.class).stream()
                .anyMatch(OptimizedBoundary::hasInvertedPins);
    edit.module.removeAnnotations(OptimizedBoundary.class);
    edit.module.annotate(new OptimizedBoundary(inverts));
    return edit.module.compact();
  }

  /** The nets that come into a module at a port or from a pin. */
  static Value arriving(Netlist module, int instance, int port) {
    return instance == OWN
        ? module.ports().get(port).incoming()
        : ((Instance) module.cell(instance)).outputsByPin(module.outputs(instance)).get(port);
  }

  /** The nets that it drives there. */
  static Value leaving(Netlist module, int instance, int port) {
    return instance == OWN
        ? module.ports().get(port).outgoing()
        : ((Instance) module.cell(instance)).pins().get(port).input();
  }

  private void changeArriving(Change change) {
    Value nets = arriving(module, change.instance, change.port);
    if (change.action == Action.READ_ZERO || change.action == Action.READ_ONE) {
      substitutes[nets.get(change.bit)] = Net.of(change.action == Action.READ_ONE);
    } else if (change.action == Action.INVERT && nets.width() > 0) {
      Value restored = invert(nets);
      IntStream.range(0, nets.width())
          .forEach(bit -> substitutes[nets.get(bit)] = restored.get(bit));
    }
  }

  /** Readers and names move to the substitutes; the ports keep their own nets. */
  private void substitute() {
    IntUnaryOperator change = net -> substitutes[net];
    for (int id = 0; id < originalCells; id++) {
      module.set(id, module.cell(id).map(change));
    }
    for (int index = 0; index < module.ports().size(); index++) {
      module.drivePort(index, module.ports().get(index).outgoing().map(change));
    }
    List<Annotation> annotations = List.copyOf(module.annotations());
    module.removeAnnotations(Annotation.class);
    annotations.forEach(each -> module.annotate(each.map(change)));
  }

  private void changeLeaving(Change change) {
    Value nets = leaving(module, change.instance, change.port);
    boolean inverts = change.action == Action.INVERT;
    Value driven =
        inverts && nets.width() > 0
            ? invert(nets)
            : Value.generate(
                nets.width(),
                bit ->
                    change.action == Action.DROP && bit == change.bit ? Net.ZERO : nets.get(bit));
    if (change.instance == OWN) {
      Port port = module.ports().get(change.port);
      module.setPort(
          change.port,
          new Port(
              inverts ? invertedName(port.name()) : port.name(),
              port.direction(),
              port.range(),
              port.signed(),
              port.incoming(),
              driven,
              port.location()));
    } else {
      Instance instance = (Instance) module.cell(change.instance);
      List<Instance.Pin> pins = new ArrayList<>(instance.pins());
      Instance.Pin pin = pins.get(change.port);
      pins.set(
          change.port,
          new Instance.Pin(
              inverts ? invertedName(pin.name()) : pin.name(),
              pin.direction(),
              pin.width(),
              driven));
      module.set(change.instance, instance.withPins(pins));
    }
  }

  private Value invert(Value nets) {
    return module.add(new Operator.Not(nets), Origin.at(module.header().location()));
  }
}
