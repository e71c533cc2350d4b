package synth.passes.fsm;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.bdd.Bdd;
import synth.passes.infer.analysis.NetLogic;

/**
 * Nets as BDDs over a machine's inputs. A wide operator is an input, however many nets it reads.
 */
final class InputFunctions {
  private static final int NODE_LIMIT = 1 << 20;

  /** When a net must be 1 and when it must be 0, whatever is chosen for each X. */
  record Demand(int one, int zero) {}

  private final Bdd bdd = new Bdd(NODE_LIMIT);
  private final NetLogic logic;
  private final Int2IntMap functions = new Int2IntOpenHashMap();
  private final IntArrayList variableNets = new IntArrayList();
  private final BitSet freeVariables = new BitSet();

  /** The nets in {@code leaves} are inputs too. */
  InputFunctions(Netlist netlist, BitSet leaves) {
    BitSet none = new BitSet();
    logic =
        new NetLogic(
            netlist,
            (id, operator) ->
                !leaves.get(netlist.firstNet(id)) && !ControlRegion.isWide(operator, none));
    functions.put(0, Bdd.FALSE);
  }

  Bdd bdd() {
    return bdd;
  }

  /** The net of each variable; X for those that stand for free values. */
  Value variableNets() {
    return Value.of(variableNets.toIntArray());
  }

  Demand demand(int net) {
    if (Net.isConstant(net)) {
      return new Demand(
          net == Net.ONE ? Bdd.TRUE : Bdd.FALSE, net == Net.ZERO ? Bdd.TRUE : Bdd.FALSE);
    }
    int mayBeOne = function(logic.literal(net));
    int mayBeZero = Bdd.not(mayBeOne);
    if (!freeVariables.isEmpty()) {
      BitSet free = bdd.support(mayBeOne);
      free.and(freeVariables);
      for (int variable : free.stream().toArray()) {
        mayBeOne = bdd.exists(mayBeOne, variable);
        mayBeZero = bdd.exists(mayBeZero, variable);
      }
    }
    return new Demand(Bdd.not(mayBeZero), Bdd.not(mayBeOne));
  }

  private int function(int literal) {
    Aig aig = logic.aig();
    IntArrayList stack = IntArrayList.of(Aig.node(literal));
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      if (node < 0) {
        functions.put(~node, bdd.and(built(aig.fanin0(~node)), built(aig.fanin1(~node))));
      } else if (!functions.containsKey(node) && aig.isAnd(node)) {
        stack.addAll(
            IntArrayList.of(~node, Aig.node(aig.fanin0(node)), Aig.node(aig.fanin1(node))));
      } else if (!functions.containsKey(node)) {
        int net = logic.netOfInput(aig.inputIndex(node));
        freeVariables.set(variableNets.size(), net == Net.X);
        functions.put(node, bdd.variable(variableNets.size()));
        variableNets.add(net);
      }
    }
    return built(literal);
  }

  private int built(int literal) {
    int function = functions.get(Aig.node(literal));
    return Aig.isComplemented(literal) ? Bdd.not(function) : function;
  }
}
