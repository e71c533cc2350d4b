package synth.passes.word.extract;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;
import synth.ir.analysis.DataOperands;
import synth.logic.aig.Aig;
import synth.passes.infer.analysis.NetLogic;
import synth.passes.word.analysis.ConditionLogic;
import synth.passes.word.analysis.MuxBit;

/**
 * Builds priority encoders and counts of leading or trailing bits as trees, whose size is linear
 * and whose depth is logarithmic.
 *
 * <p>Such a word comes from a chain of multiplexers and adders that bring in only constants: a loop
 * that overwrites, breaks or counts, or a {@code casez}. It is rebuilt if it is a {@link
 * DecisionList} whose constants count up or down.
 */
public final class PriorityEncoders {
  private static final int LEAST_TESTS = 8;

  /** A bit that a multiplexer sets or clears has been folded to a select or its complement. */
  private static final int MOST_VARIABLE_BITS = 2;

  /** How many cells of a chain may follow the encoder, as an enable or an offset does. */
  private static final int MOST_CELLS_AFTER = 2;

  /** How many cells behind the conditions are looked through, for each condition. */
  private static final int CONTROL_CELLS = 8;

  /** The most conditions times nodes that are simulated for one chain. */
  private static final long MOST_WORK = 100_000_000;

  /** Whether any test holds, and the constant of the first that does. */
  private record Tree(int any, Value word) {}

  private final Netlist source;
  private final Circuit circuit;

  /** For each cell of a chain, the one before it or -1, and the conditions up to itself. */
  private final int[] previous;

  private final int[] lengths;

  private PriorityEncoders(Netlist source) {
    this.source = source;
    circuit = new Circuit(source.copy());
    previous = new int[source.cellCount()];
    lengths = new int[source.cellCount()];
  }

  /** The rewritten netlist, which is the argument if it has no such encoder. */
  public static Netlist run(Netlist source) {
    PriorityEncoders pass = new PriorityEncoders(source);
    BitSet inner = new BitSet();
    for (int id = 0; id < source.cellCount(); id++) {
      if (isStage(source.cell(id))) {
        pass.extendChain(id);
        inner.set(pass.previous[id] + 1);
      }
    }
    boolean changed = false;
    for (int end = 0; end < source.cellCount(); end++) {
      changed |= !inner.get(end + 1) && pass.rebuildChain(end);
    }
    return changed ? pass.circuit.netlist().compact() : source;
  }

  private static boolean isStage(Cell cell) {
    return MuxBit.isMultiplexer(cell)
        || (cell instanceof Arithmetic sum
            && (sum.kind() == Arithmetic.Kind.ADD || sum.kind() == Arithmetic.Kind.SUBTRACT));
  }

  private int[] variableData(int id) {
    return Arrays.stream(Value.join(DataOperands.of((Operator) source.cell(id))).toArray())
        .filter(net -> !Net.isConstant(net))
        .toArray();
  }

  /** A cell with too many variable bits starts a chain, as the default of an encoder. */
  private void extendChain(int id) {
    int before = -1;
    for (int net : variableData(id)) {
      int driver = source.driverId(net);
      before = lengths[driver] > (before < 0 ? 0 : lengths[before]) ? driver : before;
    }
    previous[id] = before;
    if (before >= 0 && sideBits(id).length > MOST_VARIABLE_BITS) {
      previous[id] = -1;
    }
    Cell cell = source.cell(id);
    lengths[id] =
        (previous[id] < 0 ? 0 : lengths[before])
            + (MuxBit.isMultiplexer(cell) ? MuxBit.selects(cell).width() : 1);
  }

  /** The data bits that come from neither of the two cells before this one in its chain. */
  private int[] sideBits(int id) {
    int before = previous[id];
    int earlier = before < 0 ? -1 : previous[before];
    return Arrays.stream(variableData(id))
        .filter(net -> source.driverId(net) != before && source.driverId(net) != earlier)
        .distinct()
        .limit(MOST_VARIABLE_BITS + 1)
        .toArray();
  }

  private boolean rebuildChain(int end) {
    int id = end;
    for (int skipped = 0; skipped <= MOST_CELLS_AFTER; skipped++, id = previous[id]) {
      if (id < 0 || lengths[id] < LEAST_TESTS - 1) {
        return false;
      } else if (source.cell(id).width() >= Value.indexWidth(LEAST_TESTS) && rebuild(id)) {
        return true;
      }
    }
    return false;
  }

  private boolean rebuild(int root) {
    BitSet opened = new BitSet();
    IntArrayList nets = new IntArrayList();
    for (int id = root; id >= 0; id = previous[id]) {
      opened.set(id);
      Cell cell = source.cell(id);
      if (MuxBit.isMultiplexer(cell)) {
        nets.addElements(0, MuxBit.selects(cell).toArray());
      }
      int[] sideBits = sideBits(id);
      nets.addElements(0, sideBits, 0, sideBits.length > MOST_VARIABLE_BITS ? 0 : sideBits.length);
    }
    openControl(nets, opened);
    NetLogic logic = new NetLogic(source, (id, operator) -> opened.get(id));
    Value word = source.outputs(root).map(logic::literal);
    IntList rising = IntArrayList.toList(nets.intStream().map(logic::literal));
    IntList falling = IntList.of(Value.of(rising.toIntArray()).reverse().toArray());
    if ((long) nets.size() * logic.aig().nodeCount() > MOST_WORK) {
      return false;
    }
    circuit.setOrigin(source.origin(root));
    Optional<Value> encoder =
        List.of(rising, falling).stream()
            .flatMap(order -> DecisionList.of(logic.aig(), word, order).stream())
            .filter(list -> counts(list.constants()))
            .findFirst()
            .flatMap(list -> build(list, netsByLiteral(logic, opened)));
    encoder.ifPresent(bits -> circuit.netlist().replace(source.outputs(root), bits));
    return encoder.isPresent();
  }

  /** Adds the gates nearest to the conditions, among which are the flags of a loop. */
  private void openControl(IntList conditions, BitSet opened) {
    IntArrayList nets = new IntArrayList(conditions);
    int left = CONTROL_CELLS * conditions.size();
    for (int next = 0; next < nets.size() && left > 0; next++) {
      Cell driver = source.driver(nets.getInt(next));
      int id = source.driverId(nets.getInt(next));
      if (driver != null
          && ConditionLogic.isControl(driver)
          && !(MuxBit.isMultiplexer(driver) && driver.width() > 1)
          && !opened.get(id)) {
        opened.set(id);
        nets.addElements(nets.size(), driver.inputs().toArray());
        left--;
      }
    }
  }

  private Int2IntMap netsByLiteral(NetLogic logic, BitSet opened) {
    Int2IntMap nets = new Int2IntOpenHashMap();
    for (int index = 0; index < logic.aig().inputCount(); index++) {
      nets.put(logic.aig().input(index), logic.netOfInput(index));
    }
    nets.put(Aig.FALSE, Net.ZERO);
    opened.stream()
        .flatMap(id -> Arrays.stream(source.outputs(id).toArray()))
        .forEach(net -> nets.putIfAbsent(logic.literal(net), net));
    return nets;
  }

  /** Whether there are enough constants, and each differs from the one before by the same step. */
  private static boolean counts(List<Value> constants) {
    List<BigInteger> numbers = constants.stream().map(word -> word.toBigInteger(false)).toList();
    return numbers.size() >= LEAST_TESTS - 1
        && !numbers.get(0).equals(numbers.get(1))
        && IntStream.range(1, numbers.size())
                .mapToObj(at -> numbers.get(at).subtract(numbers.get(at - 1)))
                .map(step -> Value.constant(step, constants.get(0).width()))
                .distinct()
                .count()
            == 1;
  }

  private Optional<Value> build(DecisionList list, Int2IntMap nets) {
    Value literals = Value.of(list.tests().toIntArray()).append(list.otherwise());
    if (literals.any(
        literal -> !nets.containsKey(literal) && !nets.containsKey(Aig.not(literal)))) {
      return Optional.empty();
    }
    Value bits =
        literals.map(
            literal ->
                nets.containsKey(literal)
                    ? nets.get(literal)
                    : circuit.not(nets.get(Aig.not(literal))));
    int count = list.tests().size();
    Value otherwise = bits.slice(count, list.otherwise().width());
    Value tests = bits.slice(0, count);
    List<Value> constants = new ArrayList<>(list.constants());
    constants.add(otherwise);
    if (otherwise.isKnown() && counts(constants) && Integer.bitCount(count) > 1) {
      return Optional.of(tree(tests.append(Value.of(Net.ONE)), constants).word);
    }
    Tree tree = tree(tests, list.constants());
    return Optional.of(circuit.mux(tree.any, tree.word, otherwise));
  }

  /** Splits where the highest bit changes, so that this bit of the word is a plain OR. */
  private Tree tree(Value tests, List<Value> constants) {
    int count = constants.size();
    if (count == 1) {
      return new Tree(tests.get(0), constants.get(0));
    }
    int split =
        IntStream.range(1, count)
            .boxed()
            .max(
                Comparator.comparingInt((Integer at) -> highestChange(constants, at))
                    .thenComparingInt(at -> Math.min(at, count - at)))
            .orElseThrow();
    Tree first = tree(tests.slice(0, split), constants.subList(0, split));
    Tree rest = tree(tests.slice(split, count - split), constants.subList(split, count));
    return new Tree(circuit.or(first.any, rest.any), circuit.mux(first.any, first.word, rest.word));
  }

  private static int highestChange(List<Value> constants, int at) {
    BigInteger before = constants.get(at - 1).toBigInteger(false);
    return before.xor(constants.get(at).toBigInteger(false)).bitLength();
  }
}
