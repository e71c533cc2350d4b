package synth.flow.region;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.base.Budget;
import synth.flow.design.hierarchy.ModuleSizes;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * The cells of a module in clusters that no path leaves, except from a register or an input. Each
 * register is with the logic before it, and clusters that read many of each other's registers are
 * one. A cluster is known by its first cell.
 *
 * <p>Small logic straight after registers and inputs, such as the decoder of an enable, is in no
 * cluster. Whatever reads it gets a copy, or it would tie the whole module together.
 */
final class LogicClusters {
  /** The most cells in a cone that is copied. */
  private static final int SMALL_CONE = 24;

  /** A cluster joins another from which it has a wire for each so many of its cells. */
  private static final int CELLS_PER_WIRE = 8;

  /** The cluster of the ports and instances, and of all else that the parent of the regions has. */
  static final int PARENT = 0;

  private final Netlist module;
  private final BitSet copied = new BitSet();

  /**
   * A union-find forest over the cells, which count from 1 here, and each tree's estimated cells.
   */
  private final int[] parents;

  private final long[] sizes;

  /** {@code stays} picks the registers that the parent must have. */
  LogicClusters(Netlist module, IntPredicate stays, long mostCells) {
    this.module = module;
    parents = IntStream.rangeClosed(0, module.cellCount()).toArray();
    sizes = new long[parents.length];
    findSmallCones();
    for (int id = 0; id < module.cellCount(); id++) {
      Cell cell = module.cell(id);
      if (cell instanceof Structure.Register register) {
        joinDrivers(id + 1, Value.of(register.enable(), register.data()));
        joinDrivers(
            PARENT,
            Value.of(register.clock(), register.clear(), register.preset()).map(this::uninverted));
      } else if (!copied.get(id)) {
        joinDrivers(id + 1, cell.inputs());
      }
      if (cell instanceof Structure.Register ? stays.test(id) : !(cell instanceof Operator)) {
        join(PARENT, id + 1);
      }
    }
    module.ports().forEach(port -> joinDrivers(PARENT, port.outgoing()));
    IntArrayList wires = wires();
    while (joinNeighbours(wires, mostCells)) {
      Budget.checkInterrupt();
    }
  }

  private void findSmallCones() {
    long[] cones = new long[module.cellCount()];
    for (int id = 0; id < module.cellCount(); id++) {
      sizes[id + 1] = ModuleSizes.cellsOf(module.cell(id));
      if (module.cell(id) instanceof Operator operator
          && module.origin(id).protections().isEmpty()) {
        cones[id] = Math.max(1, sizes[id + 1]);
        for (int driver : drivers(operator.inputs())) {
          cones[id] += isSource(driver) ? 0 : copied.get(driver) ? cones[driver] : SMALL_CONE;
        }
        copied.set(id, cones[id] <= SMALL_CONE);
      }
    }
  }

  private boolean isSource(int id) {
    return module.cell(id) instanceof Structure.Register
        || module.cell(id) instanceof Structure.Input;
  }

  private IntSet drivers(Value nets) {
    IntSet drivers = new IntLinkedOpenHashSet(nets.width());
    for (int bit = 0; bit < nets.width(); bit++) {
      if (!Net.isConstant(nets.get(bit))) {
        drivers.add(module.driverId(nets.get(bit)));
      }
    }
    return drivers;
  }

  /** The net before the inverter of a clock or reset, which a flip-flop's cell may take in. */
  int uninverted(int control) {
    return module.driver(control) instanceof Operator.Not not
        ? not.inputs().get(module.bitOf(control))
        : control;
  }

  private void joinDrivers(int member, Value nets) {
    for (int driver : drivers(nets)) {
      if (!isSource(driver) && !copied.get(driver)) {
        join(member, driver + 1);
      }
    }
  }

  private void join(int first, int second) {
    int low = Math.min(root(first), root(second));
    int high = Math.max(root(first), root(second));
    if (low != high) {
      parents[high] = low;
      sizes[low] += sizes[high];
    }
  }

  private int root(int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /**
   * Pairs of a register and a cell that reads it. Counts the small cones for their first readers.
   */
  private IntArrayList wires() {
    IntArrayList wires = new IntArrayList();
    BitSet counted = new BitSet();
    IntArrayList pending = new IntArrayList();
    for (int id = copied.nextClearBit(0);
        id < module.cellCount();
        id = copied.nextClearBit(id + 1)) {
      pending.addAll(drivers(module.cell(id).inputs()));
      while (!pending.isEmpty()) {
        int driver = pending.popInt();
        if (module.cell(driver) instanceof Structure.Register) {
          wires.add(driver);
          wires.add(id);
        } else if (copied.get(driver) && !counted.get(driver)) {
          counted.set(driver);
          sizes[of(id)] += sizes[driver + 1];
          pending.addAll(drivers(module.cell(driver).inputs()));
        }
      }
    }
    return wires;
  }

  /** Lets each cluster join the one with which it shares most wires, and tells whether any did. */
  private boolean joinNeighbours(IntArrayList wires, long mostCells) {
    LongSet seen = new LongOpenHashSet();
    Long2IntOpenHashMap shared = new Long2IntOpenHashMap();
    int[] most = new int[parents.length];
    int[] nearest = new int[parents.length];
    for (int at = 0; at < wires.size(); at += 2) {
      int[] ends = {of(wires.getInt(at)), of(wires.getInt(at + 1))};
      if (ends[0] != ends[1]
          && sizes[ends[0]] + sizes[ends[1]] <= mostCells
          && seen.add(pair(wires.getInt(at), ends[1]))) {
        int count =
            shared.addTo(pair(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1])), 1) + 1;
        for (int side = 0; side < ends.length; side++) {
          int own = ends[side];
          // A register of a pipeline belongs with the logic that reads it, not with the next stage.
          if (count > most[own]
              || (count == most[own] && sizes[ends[1 - side]] > sizes[nearest[own]])) {
            most[own] = count;
            nearest[own] = ends[1 - side];
          }
        }
      }
    }
    boolean joined = false;
    for (int cluster = PARENT + 1; cluster < parents.length; cluster++) {
      long size = sizes[root(cluster)];
      if ((long) most[cluster] * CELLS_PER_WIRE > size
          && root(cluster) != root(nearest[cluster])
          && size + sizes[root(nearest[cluster])] <= mostCells) {
        join(cluster, nearest[cluster]);
        joined = true;
      }
    }
    return joined;
  }

  private long pair(int first, int second) {
    return (long) first * parents.length + second;
  }

  /** Whether a cell is small logic of which each reader gets a copy. */
  boolean isCopied(int id) {
    return copied.get(id);
  }

  /** The cluster of a cell that is not copied. */
  int of(int id) {
    return root(id + 1);
  }

  /** An estimate of the cells that a cluster is mapped to. */
  long size(int cluster) {
    return sizes[cluster];
  }
}
