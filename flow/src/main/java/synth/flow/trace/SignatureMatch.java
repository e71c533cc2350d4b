package synth.flow.trace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import synth.base.Budget;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.logic.sat.Patterns;

/**
 * A module's RTL and gates in one graph, simulated together. Two nodes with one signature are
 * probably equal or complementary.
 *
 * <p>Random patterns seldom excite a wide decoder, so many unequal nodes share a signature too.
 * Among those, the inputs that each depends on decide.
 */
final class SignatureMatch {
  static final int NONE = -1;

  private static final int WORDS = 16;
  private static final int MOST_COMPARED = 32;

  /** A net that shares fewer of its inputs with a node only happens to simulate like it. */
  private static final float LEAST_SIMILARITY = 0.3f;

  private final Aig aig = new Aig();
  private final StoredBits storedBits;
  private final RtlLogic rtl;
  private final GateLogic gates;
  private final SupportSets supports;
  private final long[] signatures;

  /** Each node's value when all inputs are 0; signatures are taken relative to it. */
  private final boolean[] phases;

  SignatureMatch(Netlist source, Netlist mapped, Library library) {
    storedBits = new StoredBits(aig, mapped);
    rtl = new RtlLogic(source, aig, storedBits);
    gates = new GateLogic(mapped, library, aig, rtl, storedBits);
    supports = new SupportSets(aig.nodeCount());
    signatures = new long[aig.nodeCount()];
    phases = new boolean[aig.nodeCount()];
    findSupports();
    simulate();
  }

  Aig aig() {
    return aig;
  }

  RtlLogic rtl() {
    return rtl;
  }

  GateLogic gates() {
    return gates;
  }

  /** The ports and stored bits that each node depends on. */
  SupportSets supports() {
    return supports;
  }

  /** What a stored bit or an instance of the netlist reads in the RTL; nothing for other gates. */
  IntArrayList nodesReadBy(int gate) {
    ObjectId object = gates.network().origin(gate).id();
    if (object.kind() != ObjectId.Kind.REGISTER && object.kind() != ObjectId.Kind.INSTANCE) {
      return new IntArrayList();
    }
    return IntArrayList.toList(
        storedBits.sourcesOf(object).stream()
            .mapToInt(rtl::cellNamed)
            .filter(id -> id != RtlLogic.NONE)
            .flatMap(id -> Arrays.stream(rtl.readBy(id)))
            .map(Aig::node));
  }

  /**
   * A function from a literal to the literal of the RTL that it most probably equals, among the
   * nodes that pass a test, or to {@link #NONE}.
   */
  IntUnaryOperator among(IntPredicate isCandidate) {
    Long2IntOpenHashMap firstWithSignature = new Long2IntOpenHashMap();
    int[] next = new int[rtl.nodeCount()];
    for (int node = next.length - 1; node > 0; node--) {
      if (isCandidate.test(node)) {
        next[node] = firstWithSignature.put(signatures[node], node);
      }
    }
    return literal -> {
      int node = Aig.node(literal);
      if (node > 0 && node < next.length && isCandidate.test(node)) {
        return literal;
      }
      int best = mostSimilar(node, firstWithSignature.get(signatures[node]), next);
      return best == NONE
          ? NONE
          : Aig.literal(best, Aig.isComplemented(literal) ^ phases[node] ^ phases[best]);
    };
  }

  /** The best of a list of nodes, which ends at node 0. */
  private int mostSimilar(int node, int first, int[] next) {
    int best = NONE;
    float highest = LEAST_SIMILARITY;
    for (int other = first, left = MOST_COMPARED; other > 0 && left > 0; other = next[other]) {
      float similarity = supports.similarity(node, other);
      if (similarity > highest) {
        highest = similarity;
        best = other;
      }
      left--;
    }
    return best;
  }

  private void findSupports() {
    for (int node = 1; node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        supports.addAll(node, Aig.node(aig.fanin0(node)));
        supports.addAll(node, Aig.node(aig.fanin1(node)));
      } else if (!rtl.isFreeValue(node)) {
        supports.addLeaf(node, aig.inputIndex(node));
      }
    }
  }

  /** Each X is 0, as synthesis most often takes it. */
  private void simulate() {
    Simulation simulation = new Simulation(aig);
    simulation.run();
    for (int node = 0; node < phases.length; node++) {
      phases[node] = simulation.value(Aig.literal(node)) != 0;
    }
    Patterns patterns = new Patterns(aig.inputCount(), WORDS, /* seed= */ 1);
    for (int word = 0; word < WORDS; word++) {
      Budget.checkInterrupt();
      for (int input = 0; input < aig.inputCount(); input++) {
        boolean isFree = rtl.isFreeValue(Aig.node(aig.input(input)));
        simulation.setInput(input, isFree ? 0 : patterns.get(word, input));
      }
      simulation.run();
      for (int node = 0; node < signatures.length; node++) {
        signatures[node] =
            Simulation.signature(
                signatures[node], simulation.value(Aig.literal(node, phases[node])));
      }
    }
    for (int node = 1; node < signatures.length; node++) {
      // Of a node that never changed, nothing is known but its inputs.
      signatures[node] = signatures[node] == 0 ? supports.hash(node) : signatures[node];
    }
  }
}
