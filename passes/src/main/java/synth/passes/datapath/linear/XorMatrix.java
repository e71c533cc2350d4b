package synth.passes.datapath.linear;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import synth.logic.aig.Aig;

/**
 * Some nodes of an AIG as exclusive ors of others.
 *
 * @param outputs the literal that each row gives
 * @param inputs the node of each column
 */
record XorMatrix(IntList outputs, IntList inputs, List<BitSet> rows) {
  /** Factoring looks at every pair within a row, and gives up on a matrix with more. */
  private static final long MOST_PAIRS = 4_000_000;

  /** Nor is a network read whose gates times its inputs exceed this. */
  private static final long MOST_ENTRIES = 1L << 28;

  private record Form(BitSet inputs, boolean inverted) {}

  /** The matrix of a network, in which a gate that {@code stays} is both a row and a column. */
  static Optional<XorMatrix> of(XorGates gates, IntList network, IntPredicate stays) {
    Int2IntLinkedOpenHashMap columns = new Int2IntLinkedOpenHashMap();
    Int2ObjectMap<Form> forms = new Int2ObjectOpenHashMap<>();
    IntList outputs = new IntArrayList();
    List<BitSet> rows = new ArrayList<>();
    long pairs = 0;
    for (int node : network.toIntArray()) {
      BitSet inputs = new BitSet();
      boolean inverted = false;
      for (int operand : gates.operands(node)) {
        Form form = forms.get(Aig.node(operand));
        if (form == null) {
          inputs.flip(columns.computeIfAbsent(Aig.node(operand), input -> columns.size()));
        } else {
          inputs.xor(form.inputs);
        }
        inverted ^= Aig.isComplemented(operand) != (form != null && form.inverted);
      }
      if (!stays.test(node)) {
        forms.put(node, new Form(inputs, inverted));
      }
      if (stays.test(node) || gates.isOutput(node)) {
        outputs.add(Aig.literal(node, inverted));
        rows.add(inputs);
        pairs += (long) inputs.cardinality() * inputs.cardinality() / 2;
      }
      if (pairs > MOST_PAIRS || (long) network.size() * columns.size() > MOST_ENTRIES) {
        return Optional.empty();
      }
    }
    return Optional.of(new XorMatrix(outputs, new IntArrayList(columns.keySet()), rows));
  }
}
