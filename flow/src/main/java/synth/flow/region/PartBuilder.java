package synth.flow.region;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;

/** Copies the cells of a region, or of the regions' parent, out of a whole module. */
final class PartBuilder {
  final Netlist part;

  /**
   * The part's wires for the nets that it reads from others, in the order in which it came to them.
   */
  final Int2IntMap foreign = new Int2IntLinkedOpenHashMap();

  /** The same for the nets that clock a region's registers, and for those that reset them. */
  final Int2IntMap clocks = new Int2IntLinkedOpenHashMap();

  final Int2IntMap resets = new Int2IntLinkedOpenHashMap();

  private final Netlist whole;
  private final LogicClusters clusters;
  private final IntPredicate owns;
  private final Int2IntMap nets = new Int2IntOpenHashMap();
  private final Int2IntMap inverters = new Int2IntOpenHashMap();
  private final IntArrayFIFOQueue pending = new IntArrayFIFOQueue();

  /** {@code owns} tells whether a cell that is not copied is the part's. */
  PartBuilder(Netlist whole, LogicClusters clusters, IntPredicate owns, String name) {
    this.whole = whole;
    this.clusters = clusters;
    this.owns = owns;
    part =
        new Netlist(
            new Netlist.Header(name, name, Netlist.Kind.KEPT_MODULE, whole.header().location()));
  }

  /** The part's net for one of the whole's. It is a wire until its driver is there. */
  int net(int net) {
    if (Net.isConstant(net)) {
      return net;
    } else if (!nets.containsKey(net)) {
      int id = whole.driverId(net);
      if (clusters.isCopied(id) || owns.test(id)) {
        add(id);
      } else {
        nets.put(net, wireFor(net, foreign));
      }
    }
    return nets.get(net);
  }

  private int wireFor(int net, Int2IntMap wires) {
    return wires.computeIfAbsent(
        net, unused -> part.add(new Structure.Wire(1), Origin.NONE).get(0));
  }

  /** The same without asking for the net: X if the part does not have it. */
  int netIfThere(int net) {
    return Net.isConstant(net) ? net : nets.getOrDefault(net, Net.X);
  }

  /** Has {@link #copyCells} copy a cell that it has not come to yet. */
  void add(int id) {
    Value wires = part.add(new Structure.Wire(whole.cell(id).width()), Origin.NONE);
    for (int bit = 0; bit < wires.width(); bit++) {
      nets.put(whole.firstNet(id) + bit, wires.get(bit));
    }
    pending.enqueue(id);
  }

  /** Copies the cells that have been asked for, and those of their cones. */
  void copyCells(IntFunction<Origin> origins, boolean isParent) {
    while (!pending.isEmpty()) {
      int id = pending.dequeueInt();
      Cell cell =
          whole.cell(id) instanceof Structure.Register bit && !isParent
              ? new Structure.Register(
                  control(bit.clock(), clocks),
                  net(bit.enable()),
                  net(bit.data()),
                  control(bit.clear(), resets),
                  control(bit.preset(), resets),
                  bit.initial())
              : whole.cell(id).map(this::net);
      part.replace(whole.outputs(id).map(nets), part.add(cell, origins.apply(id)));
    }
  }

  /** The logic of clocks and resets is never copied, apart from a last inverter. */
  private int control(int net, Int2IntMap wires) {
    int source = clusters.uninverted(net);
    if (Net.isConstant(source)) {
      return source == net ? net : Net.not(source);
    }
    int local = wireFor(source, wires);
    return source == net
        ? local
        : inverters.computeIfAbsent(
            local, unused -> part.add(new Operator.Not(Value.of(local)), Origin.NONE).get(0));
  }
}
