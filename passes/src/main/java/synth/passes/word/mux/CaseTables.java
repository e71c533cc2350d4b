package synth.passes.word.mux;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Choice;
import synth.ir.Operator.Compare;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.word.analysis.Readers;

/**
 * Turns a case statement that lists most values of its selector into an indexed select, where that
 * beats a full decoder: for bits that are constant in every arm, and for narrow or overlapping
 * words.
 */
public final class CaseTables {
  private static final int LEAST_ARMS = 6;
  private static final int LEAST_OVERLAP = 3;
  private static final int LEAST_BITS_BESIDE_DECODER = 4;
  private static final int MOST_INDEX_BITS = 16;

  /** There must be a label for every so many values of the selector. */
  private static final int SPARSEST = 3;

  private record Label(int arm, Compare test) {}

  private CaseTables() {}

  /** The netlist with such selects, which is the argument if there are none. */
  public static Netlist run(Netlist source) {
    Circuit circuit = new Circuit(source.copy());
    Readers readers = new Readers(source);
    boolean changed = false;
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Choice choice && choice.options().size() >= LEAST_ARMS) {
        circuit.setOrigin(source.origin(id));
        changed |=
            convert(circuit, id, choice, !choice.selects().any(net -> readers.onlyOfNet(net) < 0));
      }
    }
    return changed ? circuit.netlist().compact() : source;
  }

  /** A decoder that other logic keeps anyway serves a few bits more cheaply than a table. */
  private static boolean convert(Circuit circuit, int id, Choice choice, boolean ownDecoder) {
    Netlist netlist = circuit.netlist();
    List<Label> labels = labels(netlist, choice);
    IntSortedSet tested = new IntAVLTreeSet();
    labels.forEach(label -> tested.addAll(IntArrayList.of(label.test.left().toArray())));
    Value lanes = suitableLanes(choice);
    if (labels.isEmpty()
        || lanes.width()
            < (ownDecoder && lanes.width() == choice.width() ? 1 : LEAST_BITS_BESIDE_DECODER)
        || tested.size() > MOST_INDEX_BITS
        || 1 << tested.size() > SPARSEST * labels.size()) {
      return false;
    }
    Value index = Value.of(tested.toIntArray());
    List<Value> rows =
        new ArrayList<>(
            Collections.nCopies(1 << index.width(), lanes.map(choice.otherwise()::get)));
    for (Label label : labels) {
      Value row = lanes.map(choice.options().get(label.arm)::get);
      matches(label.test, tested).forEach(value -> rows.set(value, row));
    }
    netlist.replace(lanes.map(bit -> netlist.firstNet(id) + bit), circuit.select(index, rows));
    return true;
  }

  /** The comparisons with constants behind the selects, or none if there is anything else. */
  private static List<Label> labels(Netlist netlist, Choice choice) {
    List<Label> labels = new ArrayList<>();
    for (int arm = 0; arm < choice.selects().width(); arm++) {
      int select = choice.selects().get(arm);
      Value tests =
          netlist.driver(select) instanceof Operator.Reduce any && any.gate() == Operator.Gate.OR
              ? any.operand()
              : Value.of(select);
      for (int test : tests.toArray()) {
        Cell driver = netlist.driver(test);
        if (!(driver instanceof Compare compare
            && compare.relation() == Compare.Relation.EQUAL
            && compare.right().isKnown())) {
          return List.of();
        }
        labels.add(new Label(arm, compare));
      }
    }
    return labels;
  }

  private static Value suitableLanes(Choice choice) {
    List<Value> words = Multiplexers.dataInputs(choice);
    boolean narrow = 2 * choice.width() <= words.size() || overlap(words);
    boolean whole = narrow && new HashSet<>(words).size() == words.size();
    IntArrayList lanes = new IntArrayList();
    for (int bit = 0; bit < choice.width(); bit++) {
      int lane = bit;
      if (whole || words.stream().allMatch(word -> Net.isConstant(word.get(lane)))) {
        lanes.add(bit);
      }
    }
    return Value.of(lanes.toIntArray());
  }

  /** Whether the arms are mostly the same nets in other places, as those of a shifter are. */
  private static boolean overlap(List<Value> words) {
    int[] nets =
        Arrays.stream(Value.join(words).toArray()).filter(net -> !Net.isConstant(net)).toArray();
    return LEAST_OVERLAP * new IntOpenHashSet(nets).size() <= nets.length;
  }

  /** The values of the index that pass a test, which may leave some of its bits open. */
  private static IntArrayList matches(Compare test, IntSortedSet index) {
    int ones = 0;
    int zeros = 0;
    for (int bit = 0; bit < test.left().width(); bit++) {
      int mask = 1 << index.headSet(test.left().get(bit)).size();
      ones |= test.right().get(bit) == Net.ONE ? mask : 0;
      zeros |= test.right().get(bit) == Net.ONE ? 0 : mask;
    }
    IntArrayList values = new IntArrayList();
    int open = (1 << index.size()) - 1 & ~(ones | zeros);
    for (int subset = open; (ones & zeros) == 0; subset = subset - 1 & open) {
      values.add(ones | subset);
      if (subset == 0) {
        break;
      }
    }
    return values;
  }
}
