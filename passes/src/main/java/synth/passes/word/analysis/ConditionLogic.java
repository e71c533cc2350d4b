package synth.passes.word.analysis;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.logic.aig.Aig;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;
import synth.passes.infer.analysis.PlainLowering;

/**
 * Builds one-bit conditions in a circuit and proves facts about them. Only control logic is looked
 * through: the result of anything large counts as a free input, so a proof may be missed but is
 * never wrong.
 */
public final class ConditionLogic {
  private static final int LARGEST_CONTROL_CELL = 96;
  private static final int CONFLICT_LIMIT = 300;
  private static final int SEPARATOR_CANDIDATES = 64;
  private static final long BASE_WORK = 4_000_000;
  private static final long WORK_PER_CELL = 300;

  private final Circuit circuit;
  private final Netlist netlist;
  private final Aig aig = new Aig();
  private final Solver solver = new CircuitSolver(aig);
  private final long workLimit;
  private final Int2IntOpenHashMap literals = new Int2IntOpenHashMap();
  private final Long2IntOpenHashMap conjunctions = new Long2IntOpenHashMap();

  public ConditionLogic(Circuit circuit) {
    this.circuit = circuit;
    netlist = circuit.netlist();
    workLimit = BASE_WORK + WORK_PER_CELL * netlist.cellCount();
    literals.put(Net.ZERO, Aig.FALSE);
    literals.put(Net.ONE, Aig.TRUE);
  }

  /** Whether two nets are proved never to be 1 together. */
  public boolean exclude(int first, int second) {
    return neverBoth(literal(first), literal(second));
  }

  /** The AND of two nets, which is 0 or one of them where the logic behind them allows. */
  public int both(int first, int second) {
    if (Net.isKnown(first) || Net.isKnown(second)) {
      return circuit.and(first, second);
    }
    return conjunctions.computeIfAbsent(
        (long) first << Integer.SIZE | second, key -> conjoin(first, second));
  }

  private int conjoin(int first, int second) {
    if (exclude(first, second)) {
      return Net.ZERO;
    } else if (neverBoth(literal(second), Aig.not(literal(first)))) {
      return second;
    }
    return neverBoth(literal(first), Aig.not(literal(second))) ? first : circuit.and(first, second);
  }

  /**
   * An early net that is 1 whenever {@code on} is and 0 whenever {@code off} is, found among the
   * gates behind these two, which must {@linkplain #exclude exclude} each other.
   */
  public int separator(int on, int off, IntUnaryOperator arrival) {
    IntArrayList candidates = gatesBehind(on, off);
    candidates.sort((first, second) -> arrival.applyAsInt(first) - arrival.applyAsInt(second));
    for (int net : candidates.toIntArray()) {
      for (boolean inverted : new boolean[] {false, true}) {
        int candidate = Aig.notIf(literal(net), inverted);
        if (neverBoth(literal(on), Aig.not(candidate)) && neverBoth(literal(off), candidate)) {
          return inverted ? circuit.not(net) : net;
        }
      }
    }
    return on;
  }

  private IntArrayList gatesBehind(int first, int second) {
    IntArrayList nets = IntArrayList.of(first, second);
    IntSet seen = new IntOpenHashSet(nets);
    for (int next = 0; next < nets.size() && nets.size() < SEPARATOR_CANDIDATES; next++) {
      if (netlist.driver(nets.getInt(next)) instanceof Operator gate && isControl(gate)) {
        for (int input : gate.inputs().toArray()) {
          if (!Net.isConstant(input) && seen.add(input)) {
            nets.add(input);
          }
        }
      }
    }
    return nets;
  }

  private boolean neverBoth(int first, int second) {
    return solver.work() < workLimit
        && solver.solve(first, second, CONFLICT_LIMIT) == Verdict.UNSATISFIABLE;
  }

  /** Whether a cell is small or simple enough to be looked through. */
  public static boolean isControl(@Nullable Cell cell) {
    if (cell instanceof Operator.Compare compare) {
      return compare.right().isConstant() || compare.left().isConstant();
    }
    return cell instanceof Operator.Not
        || cell instanceof Operator.Bitwise
        || cell instanceof Operator.Reduce
        || (MuxBit.isMultiplexer(cell)
            && cell != null
            && cell.width() * (MuxBit.selects(cell).width() + 1L) <= LARGEST_CONTROL_CELL);
  }

  private int literal(int net) {
    IntArrayList pending = IntArrayList.of(net);
    while (!pending.isEmpty()) {
      int top = pending.topInt();
      if (literals.containsKey(top)) {
        pending.popInt();
      } else if (netlist.driver(top) instanceof Operator operator
          && isControl(operator)
          && !operator.inputs().hasUnknown()) {
        lowerOrPushInputs(netlist.driverId(top), operator, pending);
      } else {
        literals.put(top, aig.addInput());
      }
    }
    return literals.get(net);
  }

  private void lowerOrPushInputs(int id, Operator operator, IntArrayList pending) {
    int before = pending.size();
    for (int input : operator.inputs().toArray()) {
      if (!literals.containsKey(input)) {
        pending.add(input);
      }
    }
    if (pending.size() == before) {
      int[] outputs = PlainLowering.lower(aig, operator, literals::get, aig::addInput);
      for (int bit = 0; bit < outputs.length; bit++) {
        literals.put(netlist.firstNet(id) + bit, outputs[bit]);
      }
    }
  }
}
