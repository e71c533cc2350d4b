package synth.frontend.process;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Matches labels against a selector, and sees whether constant ones overlap or cover every value.
 */
final class CaseLabels {
  /** Labels with more different wildcard patterns than this are taken to overlap. */
  private static final int MOST_PATTERNS = 256;

  private final Circuit circuit;
  private final Value selector;

  /** Numbers the selector's different variable nets, so that extensions do not count. */
  private final Int2IntMap variables = new Int2IntOpenHashMap();

  /** For each set of tested variables, the values that labels ask of them. */
  private final Map<BitSet, Set<BitSet>> cubes = new LinkedHashMap<>();

  private boolean exclusive = true;
  private BigInteger covered = BigInteger.ZERO;

  CaseLabels(Circuit circuit, Value selector) {
    this.circuit = circuit;
    this.selector = selector;
    for (int net : selector.toArray()) {
      if (!Net.isConstant(net)) {
        variables.putIfAbsent(net, variables.size());
      }
    }
  }

  /** The net that is 1 when any of the next arm's labels matches. X and Z bits are wildcards. */
  int match(List<Value> labels) {
    List<Value> live = new ArrayList<>();
    for (Value label : labels) {
      if (admit(label)) {
        live.add(label);
      }
    }
    return circuit.any(Value.generate(live.size(), i -> compare(live.get(i))));
  }

  boolean areExclusive() {
    return exclusive;
  }

  boolean coverEverything() {
    return exclusive && covered.equals(BigInteger.ONE.shiftLeft(variables.size()));
  }

  private int compare(Value label) {
    IntArrayList tested = new IntArrayList();
    for (int bit = 0; bit < label.width(); bit++) {
      if (!Net.isUnknown(label.get(bit))) {
        tested.add(bit);
      }
    }
    Value bits = Value.of(tested.toIntArray());
    return circuit.equal(bits.map(selector::get), bits.map(label::get));
  }

  /** Records a label, and tells whether it can be the first to match. */
  private boolean admit(Value label) {
    if (!label.isConstant() || selector.hasUnknown()) {
      exclusive = false;
      return true;
    }
    BitSet tested = new BitSet();
    BitSet ones = new BitSet();
    for (int bit = 0; bit < label.width(); bit++) {
      int net = selector.get(bit);
      int wanted = label.get(bit);
      if (Net.isUnknown(wanted) || net == wanted) {
        continue;
      }
      int variable = variables.getOrDefault(net, -1);
      if (variable < 0 || (tested.get(variable) && Net.of(ones.get(variable)) != wanted)) {
        return false;
      }
      tested.set(variable);
      ones.set(variable, wanted == Net.ONE);
    }
    if (cubes.getOrDefault(tested, Set.of()).contains(ones)) {
      return false;
    }
    exclusive = exclusive && cubes.size() < MOST_PATTERNS && !overlapsEarlier(tested, ones);
    cubes.computeIfAbsent(tested, pattern -> new HashSet<>()).add(ones);
    covered = covered.add(BigInteger.ONE.shiftLeft(variables.size() - tested.cardinality()));
    return true;
  }

  private boolean overlapsEarlier(BitSet tested, BitSet ones) {
    return cubes.entrySet().stream()
        .anyMatch(
            earlier ->
                !earlier.getKey().equals(tested)
                    && earlier.getValue().stream()
                        .anyMatch(
                            earlierOnes -> {
                              BitSet conflicts = (BitSet) earlierOnes.clone();
                              conflicts.xor(ones);
                              conflicts.and(tested);
                              return !conflicts.intersects(earlier.getKey());
                            }));
  }
}
