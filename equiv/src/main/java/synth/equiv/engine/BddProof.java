package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.bdd.Bdd;
import synth.logic.bdd.NodeLimitException;
import synth.logic.sat.Verdict;

/**
 * Decides literals by building their BDDs, which suits parities and counters of ones, where clause
 * learning gets nowhere. Questions share one diagram, with inputs in depth-first order.
 */
final class BddProof {
  private static final int UNBUILT = -1;

  private final Aig aig;
  private final Bdd bdd;
  private final int[] functions;
  private final IntArrayList inputOfVariable = new IntArrayList();
  private boolean full;

  BddProof(Aig aig, int nodeLimit) {
    this.aig = aig;
    bdd = new Bdd(0);
    bdd.allow(nodeLimit);
    functions = new int[aig.nodeCount()];
    Arrays.fill(functions, 1, functions.length, UNBUILT);
  }

  /** Whether the literal can be true. Once the diagram is full, every answer is undecided. */
  Verdict solve(int literal) {
    if (full) {
      return Verdict.UNDECIDED;
    }
    try {
      build(FaninCone.of(aig, literal));
    } catch (NodeLimitException tooLarge) {
      full = true;
      return Verdict.UNDECIDED;
    }
    return function(literal) == Bdd.FALSE ? Verdict.UNSATISFIABLE : Verdict.SATISFIABLE;
  }

  /** An {@linkplain SatEngine#answer answer} for a literal that was found satisfiable. */
  IntList answer(int literal) {
    IntList answer = new IntArrayList();
    int rest = function(literal);
    while (!Bdd.isConstant(rest)) {
      boolean high = bdd.high(rest) != Bdd.FALSE;
      answer.add(2 * inputOfVariable.getInt(bdd.topVariable(rest)) + (high ? 0 : 1));
      rest = high ? bdd.high(rest) : bdd.low(rest);
    }
    return answer;
  }

  private void build(FaninCone cone) {
    for (int input : cone.inputs()) {
      if (functions[input] == UNBUILT) {
        functions[input] = bdd.variable(inputOfVariable.size());
        inputOfVariable.add(aig.inputIndex(input));
      }
    }
    for (int gate : cone.gates(aig)) {
      if (functions[gate] == UNBUILT) {
        Budget.checkInterrupt();
        functions[gate] = bdd.and(function(aig.fanin0(gate)), function(aig.fanin1(gate)));
      }
    }
  }

  private int function(int literal) {
    return Aigs.image(functions, literal);
  }
}
