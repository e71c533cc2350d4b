package synth.passes.infer.analysis;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.BiPredicate;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.logic.aig.Aig;

/**
 * The cones of a netlist as an AIG, built as they are asked for; the netlist may grow meanwhile.
 * Whatever is no operator is an input, and so is each X and each net that closes a loop.
 */
public final class NetLogic {
  private final Netlist netlist;
  private final BiPredicate<Integer, Operator> isOpened;
  private final Aig aig = new Aig();
  private final Int2IntMap literals = new Int2IntOpenHashMap();
  private final IntArrayList inputNets = new IntArrayList();
  private final BitSet entered = new BitSet();

  public NetLogic(Netlist netlist) {
    this(netlist, (id, operator) -> true);
  }

  /** The outputs of operators that fail {@code isOpened} are inputs too. */
  public NetLogic(Netlist netlist, BiPredicate<Integer, Operator> isOpened) {
    this.netlist = netlist;
    this.isOpened = isOpened;
  }

  public Aig aig() {
    return aig;
  }

  /** The net that an AIG input stands for; X for a free value. */
  public int netOfInput(int index) {
    return inputNets.getInt(index);
  }

  public int literal(int net) {
    IntArrayList stack = new IntArrayList();
    push(stack, net);
    while (!stack.isEmpty()) {
      int id = stack.popInt();
      if (id < 0) {
        lower(~id);
      } else if (!entered.get(id)) {
        entered.set(id);
        stack.add(~id);
        for (int input : netlist.cell(id).inputs().toArray()) {
          push(stack, input);
        }
      }
    }
    return builtLiteral(net);
  }

  private void push(IntArrayList stack, int net) {
    int source = netlist.resolve(net);
    if (netlist.driver(source) instanceof Operator operator
        && !entered.get(netlist.driverId(source))
        && isOpened.test(netlist.driverId(source), operator)) {
      stack.add(netlist.driverId(source));
    }
  }

  private void lower(int id) {
    int[] outputs =
        PlainLowering.lower(
            aig, (Operator) netlist.cell(id), this::builtLiteral, () -> input(Net.X));
    for (int bit = 0; bit < outputs.length; bit++) {
      literals.put(netlist.firstNet(id) + bit, outputs[bit]);
    }
  }

  private int builtLiteral(int net) {
    int source = netlist.resolve(net);
    if (Net.isConstant(source)) {
      return source == Net.ZERO ? Aig.FALSE : source == Net.ONE ? Aig.TRUE : input(Net.X);
    }
    return literals.computeIfAbsent(source, (int leaf) -> input(leaf));
  }

  private int input(int net) {
    inputNets.add(net);
    return aig.addInput();
  }
}
