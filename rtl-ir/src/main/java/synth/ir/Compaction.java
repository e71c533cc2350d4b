package synth.ir;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Copies the live cells of a netlist in topological order. See {@link Netlist#compact}. */
final class Compaction {
  private final Netlist source;
  private final boolean[] reached;
  private final IntArrayList pendingEnds = new IntArrayList();
  private final IntArrayList logicOrder = new IntArrayList();
  private final IntArrayList stack = new IntArrayList();

  Compaction(Netlist source) {
    this.source = source;
    reached = new boolean[source.cellCount()];
  }

  Netlist run() {
    for (int id = 0; id < source.cellCount(); id++) {
      if (isRoot(id)) {
        reached[id] = true;
        pendingEnds.add(id);
      }
    }
    source.ports().forEach(port -> visit(port.outgoing()));
    for (int next = 0; next < pendingEnds.size(); next++) {
      visit(source.cell(pendingEnds.getInt(next)).inputs());
    }
    pendingEnds.sort(null);
    pendingEnds.addAll(logicOrder);
    return copy(pendingEnds);
  }

  private boolean isRoot(int id) {
    Cell cell = source.cell(id);
    return cell instanceof Structure.Input
        || cell instanceof Structure.Instance
        || cell instanceof Behaviour.Claim
        || (cell instanceof Structure.Barrier barrier
            && barrier.reason() == Structure.Barrier.Reason.KEEP)
        || ((cell.endsPaths() || cell instanceof Structure.Bus) && !source.origin(id).mayRemove());
  }

  /**
   * A depth-first walk without recursion: a complemented entry means that a cell's inputs are done.
   */
  private void visit(Value nets) {
    pushDrivers(nets);
    while (!stack.isEmpty()) {
      int id = stack.popInt();
      if (id < 0) {
        logicOrder.add(~id);
      } else if (!reached[id]) {
        reached[id] = true;
        Cell cell = source.cell(id);
        if (cell.endsPaths()) {
          pendingEnds.add(id);
        } else if (!(cell instanceof Structure.Wire)) {
          stack.add(~id);
          pushDrivers(cell.inputs());
        }
      }
    }
  }

  private void pushDrivers(Value nets) {
    int previous = -1;
    for (int bit = nets.width() - 1; bit >= 0; bit--) {
      int id = source.driverId(source.resolve(nets.get(bit)));
      if (id >= 0 && id != previous && !reached[id]) {
        stack.add(id);
        previous = id;
      }
    }
  }

  private Netlist copy(IntArrayList order) {
    int[] renumbered = new int[source.netCount()];
    Arrays.setAll(renumbered, net -> Net.isConstant(net) ? net : Net.X);
    int next = Net.FIRST_DRIVEN;
    for (int id : order.toIntArray()) {
      for (int bit = 0, width = source.cell(id).width(); bit < width; bit++) {
        renumbered[source.firstNet(id) + bit] = next++;
      }
    }
    IntUnaryOperator change = net -> renumbered[source.resolve(net)];
    Netlist result = new Netlist(source.header());
    order.forEach(id -> result.add(source.cell(id).map(change), source.origin(id)));
    source.ports().forEach(port -> result.addPort(port.map(change)));
    source.annotations().forEach(annotation -> result.annotate(annotation.map(change)));
    return result;
  }
}
