package synth.passes.lower;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;

/** Splits a netlist into the shell of a {@link LogicModule} and the nets that cross its border. */
final class ShellExtraction {
  private final Netlist source;
  private final Netlist shell;
  private final int[] shellNets;
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList sinks = new IntArrayList();
  private final IntArrayList sinkWires = new IntArrayList();

  /** Splits a netlist whose registers have no enables. */
  ShellExtraction(Netlist source) {
    this.source = source;
    shell = new Netlist(source.header());
    shellNets = new int[source.netCount()];
    Arrays.setAll(shellNets, net -> Net.isConstant(net) ? net : Net.X);
    IntArrayList kept = new IntArrayList();
    for (int id = 0; id < source.cellCount(); id++) {
      if (!(source.cell(id) instanceof Operator)) {
        kept.add(id);
        Value outputs = shell.add(source.cell(id), source.origin(id));
        for (int bit = 0; bit < outputs.width(); bit++) {
          shellNets[source.firstNet(id) + bit] = outputs.get(bit);
          sources.add(source.firstNet(id) + bit);
        }
      }
    }
    for (int id = 0; id < kept.size(); id++) {
      shell.set(id, reconnect(source.cell(kept.getInt(id))));
    }
    for (Port port : source.ports()) {
      shell.addPort(port.map(this::direct).withOutgoing(port.outgoing().map(this::drivePort)));
    }
    source.annotations().forEach(annotation -> shell.annotate(annotation.map(this::direct)));
  }

  Netlist netlist() {
    return shell;
  }

  /** The source's nets that logic may read. */
  Value sources() {
    return Value.of(sources.toIntArray());
  }

  /** The shell's nets for {@link #sources}. */
  Value sourceNets() {
    return sources().map(this::direct);
  }

  /** The source's nets that logic must deliver. */
  Value sinks() {
    return Value.of(sinks.toIntArray());
  }

  /** The shell's wires for {@link #sinks}. */
  Value sinkWires() {
    return Value.of(sinkWires.toIntArray());
  }

  private Cell reconnect(Cell cell) {
    if (cell instanceof Structure.Instance instance) {
      return instance.withPins(instance.pins().stream().map(this::reconnect).toList());
    }
    return cell.map(cell instanceof Structure.Bus ? this::directIfPossible : this::throughLogic);
  }

  private Structure.Instance.Pin reconnect(Structure.Instance.Pin pin) {
    IntUnaryOperator connect =
        pin.direction() == Port.Direction.INOUT ? this::directIfPossible : this::throughLogic;
    return new Structure.Instance.Pin(
        pin.name(), pin.direction(), pin.width(), pin.input().map(connect));
  }

  private int drivePort(int net) {
    return net == Net.Z || mayFloat(net) ? direct(net) : throughLogic(net);
  }

  private boolean mayFloat(int net) {
    Cell driver = source.driver(net);
    if (driver instanceof Structure.Instance instance) {
      return instance.outputAt(source.bitOf(net)).pin().direction() == Port.Direction.INOUT;
    }
    return driver instanceof Structure.TriState || driver instanceof Structure.Bus;
  }

  private int direct(int net) {
    return shellNets[net];
  }

  private int directIfPossible(int net) {
    return net == Net.X || source.driver(net) instanceof Operator ? throughLogic(net) : direct(net);
  }

  private int throughLogic(int net) {
    if (Net.isConstant(net)) {
      return Net.isKnown(net) ? net : Net.ZERO;
    }
    int wire = shell.add(new Structure.Wire(1), Origin.NONE).get(0);
    sinks.add(net);
    sinkWires.add(wire);
    return wire;
  }
}
