package synth.flow.scan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.flow.design.names.GateNames;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.annotation.CellPositions;
import synth.ir.annotation.OptimizedBoundary;
import synth.ir.geometry.Point;
import synth.writers.Namespace;

/** The top or one instance of a kept module, with a body of its own that may get more ports. */
final class EditedInstance {
  /** A net of an instance. */
  record Signal(EditedInstance owner, int net) {}

  final InstancePath path;
  private final Netlist original;
  private final @Nullable EditedInstance parent;
  private final int idInParent;
  private final Map<Signal, Integer> routed = new HashMap<>();
  private final List<Instance.Pin> addedPins = new ArrayList<>();

  /** The parent's nets that stand for the added outputs until its instance has them. */
  private final IntArrayList addedOutputs = new IntArrayList();

  private @Nullable Netlist body;
  private @Nullable Namespace names;

  EditedInstance(InstancePath path, Netlist original, @Nullable EditedInstance parent, int id) {
    this.path = path;
    this.original = original;
    this.parent = parent;
    idInParent = id;
  }

  /** The body to edit. Its cells and nets have the numbers that they had. */
  Netlist body() {
    if (body == null) {
      body = original.copy();
    }
    return body;
  }

  /** Where the cells of the unedited module are, by their numbers, if it is placed. */
  Map<Integer, Point> positions() {
    Map<Integer, Point> positions = new HashMap<>();
    for (CellPositions placed : original.annotations(CellPositions.class)) {
      for (int index = 0; index < placed.nets().width(); index++) {
        positions.put(original.driverId(placed.nets().get(index)), placed.drivers().get(index));
      }
    }
    return positions;
  }

  boolean isEdited() {
    return body != null;
  }

  String claim(String wish) {
    if (names == null) {
      names = GateNames.taken(body());
    }
    return names.claim(wish);
  }

  /** The net here that carries a signal of any instance. Each module on the way gets a port. */
  int reach(Signal signal, String inputName) {
    if (signal.owner.equals(this) || Net.isConstant(signal.net)) {
      return signal.net;
    }
    Integer known = routed.get(signal);
    if (known == null) {
      EditedInstance child = signal.owner;
      while (child != null && !equals(child.parent)) {
        child = child.parent;
      }
      known =
          child != null
              ? child.addOutput(child.reach(signal, inputName))
              : addInput(parent().reach(signal, inputName), inputName);
      routed.put(signal, known);
    }
    return known;
  }

  private EditedInstance parent() {
    return Objects.requireNonNull(parent);
  }

  Port addPort(String name, Port.Direction direction) {
    return body().addPort(name, direction, null, /* signed= */ false, original.header().location());
  }

  private int addInput(int outer, String wish) {
    Port port = addPort(claim(wish), Port.Direction.INPUT);
    addedPins.add(Instance.Pin.in(port.name(), Value.of(outer)));
    return port.incoming().get(0);
  }

  private int addOutput(int inner) {
    Port port = addPort(claim("scan_out"), Port.Direction.OUTPUT);
    body().drivePort(body().ports().size() - 1, Value.of(inner));
    addedPins.add(Instance.Pin.out(port.name(), 1));
    addedOutputs.add(parent().body().add(new Structure.Wire(1), Origin.NONE).get(0));
    return addedOutputs.topInt();
  }

  /** Puts a cell with other outputs in a cell's place, and gives its number. */
  int replace(int id, Instance cell, List<Integer> placeOfOutput) {
    Netlist module = body();
    Value outputs = module.add(cell, module.origin(id));
    module.replace(
        module.outputs(id),
        Value.generate(placeOfOutput.size(), output -> outputs.get(placeOfOutput.get(output))));
    module.remove(id);
    return module.cellCount() - 1;
  }

  /** Gives the parent's instance the added pins. Children come before their parents. */
  void connectToParent() {
    if (addedPins.isEmpty()) {
      return;
    }
    Netlist outer = parent().body();
    Instance instance = (Instance) outer.cell(idInParent);
    List<Instance.Pin> pins = new ArrayList<>(instance.pins());
    pins.addAll(addedPins);
    List<Integer> unmoved = IntStream.range(0, instance.width()).boxed().toList();
    Value outputs = outer.outputs(parent().replace(idInParent, instance.withPins(pins), unmoved));
    outer.replace(
        Value.of(addedOutputs.toIntArray()), outputs.slice(instance.width(), addedOutputs.size()));
    for (Netlist module : List.of(body(), outer)) {
      if (module.annotations(OptimizedBoundary.class).isEmpty()) {
        module.annotate(new OptimizedBoundary(/* hasInvertedPins= */ false));
      }
    }
  }
}
