package synth.flow.region;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * One region of a module, as a module of its own with its registers under their usual names.
 *
 * @param inputs the whole's nets at the bits of its inputs, in order
 * @param outputs the same for its one output, all of whose bits are registers
 */
record Region(Netlist module, Value inputs, Value outputs) {
  static final String OUTPUT = "$out";

  /** Gives the cells that a builder has copied their ports. {@code kinds} sorts its data inputs. */
  static Region of(PartBuilder builder, IntFunction<RegionInput> kinds, Value outputs) {
    Netlist part = builder.part;
    IntArrayList inputs = new IntArrayList();
    for (RegionInput input : RegionInput.values()) {
      Int2IntMap wires =
          switch (input) {
            case CLOCK -> builder.clocks;
            case RESET -> builder.resets;
            case PORT, STORED, SHARED -> builder.foreign;
          };
      IntList nets =
          IntArrayList.toList(
              IntStream.of(wires.keySet().toIntArray())
                  .filter(net -> wires != builder.foreign || kinds.apply(net) == input));
      if (!nets.isEmpty()) {
        Port port = addPort(part, input.port(), Port.Direction.INPUT, nets.size());
        part.replace(Value.of(nets.toIntArray()).map(wires), port.incoming());
        inputs.addAll(nets);
      }
    }
    if (outputs.width() > 0) {
      addPort(part, OUTPUT, Port.Direction.OUTPUT, outputs.width());
      part.drivePort(part.ports().size() - 1, outputs.map(builder::net));
    }
    return new Region(part.compact(), Value.of(inputs.toIntArray()), outputs);
  }

  private static Port addPort(Netlist part, String name, Port.Direction direction, int width) {
    return part.addPort(
        name,
        direction,
        width == 1 ? null : Range.ofWidth(width),
        /* signed= */ false,
        Location.NONE);
  }

  /** An instance of an equal module in a parent that has some nets for the whole's. */
  Structure.Instance instanceOf(String equal, IntUnaryOperator nets) {
    List<Structure.Instance.Pin> pins = new ArrayList<>();
    int bit = 0;
    for (Port port : module.ports()) {
      pins.add(
          port.direction() == Port.Direction.INPUT
              ? Structure.Instance.Pin.in(port.name(), inputs.slice(bit, port.width()).map(nets))
              : Structure.Instance.Pin.out(port.name(), port.width()));
      bit += port.width();
    }
    return new Structure.Instance(equal, pins);
  }

  /** The instances that its cells come from, in the order of the cells. */
  List<InstancePath> paths() {
    return IntStream.range(0, module.cellCount())
        .mapToObj(id -> module.origin(id).id().path())
        .distinct()
        .toList();
  }

  /** A value that two regions share if they differ in nothing but their {@link #paths}. */
  List<Object> shape() {
    Map<InstancePath, InstancePath> numbers = new HashMap<>();
    paths()
        .forEach(
            path -> numbers.put(path, path.isTop() ? path : InstancePath.of("" + numbers.size())));
    PathRenaming numbering = new PathRenaming(numbers);
    return List.of(
        module.cells(),
        module.ports(),
        IntStream.range(0, module.cellCount())
            .mapToObj(id -> numbering.apply(module.origin(id)))
            .toList());
  }
}
