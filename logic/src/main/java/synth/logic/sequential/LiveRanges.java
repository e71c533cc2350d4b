package synth.logic.sequential;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.TernarySimulation;
import synth.logic.sequential.Transitions.Block;
import synth.logic.sweep.StorageBit;

/**
 * For each flip-flop, the codes of a few control bits in which it is live: its value may still
 * reach an observed signal, in any number of cycles. This is a compiler's liveness analysis, with
 * the codes as program points. It covers every code, so it supposes nothing about the start.
 */
public final class LiveRanges {
  public static final int MOST_CONTROL_BITS = Transitions.MOST_CONTROL_BITS;

  private final Aig aig;
  private final List<StorageBit> bits;
  private final List<StorageBit> control;
  private final Budget budget;
  private final long allCodes;
  private final List<Block> blocks;

  /** A set of codes for each bit. */
  private final long[] live;

  private LiveRanges(
      Aig aig, List<StorageBit> bits, List<StorageBit> control, List<Block> blocks, Budget budget) {
    this.aig = aig;
    this.bits = bits;
    this.control = control;
    this.blocks = blocks;
    this.budget = budget;
    allCodes = -1L >>> (Long.SIZE - (1 << control.size()));
    live = new long[bits.size()];
  }

  /**
   * Empty if the control bits behave like data, or the budget runs out.
   *
   * @param bits flip-flops. All that reads their values is among their data and {@code observed}
   * @param mayBeDead which of them need not be taken as live in every code
   * @param control flip-flops with one clock, whose asynchronous controls are one signal
   */
  public static Optional<LiveRanges> of(
      Aig aig,
      List<StorageBit> bits,
      int[] observed,
      IntPredicate mayBeDead,
      List<StorageBit> control,
      Budget budget) {
    return Transitions.of(aig, control, budget)
        .map(blocks -> new LiveRanges(aig, bits, control, blocks, budget))
        .filter(ranges -> ranges.solve(observed, mayBeDead));
  }

  /** Whether some bits can serve as control bits together. */
  public static boolean canControl(List<StorageBit> control) {
    return control.size() <= MOST_CONTROL_BITS
        && control.stream().mapToInt(StorageBit::trigger).distinct().count() == 1
        && control.stream().allMatch(bit -> bit.clear() == Aig.FALSE || bit.preset() == Aig.FALSE)
        && control.stream()
                .mapToInt(LiveRanges::resetOf)
                .filter(LiveRanges::acts)
                .distinct()
                .count()
            <= 1;
  }

  /** The codes in which a bit's value does not matter, with code k as bit k. */
  public long deadCodes(int bit) {
    return allCodes & ~live[bit];
  }

  /** Whether a bit has the control bits' asynchronous reset, and is dead wherever that leads. */
  public boolean isResetUnobservable(int bit) {
    if (!sharesReset(bits.get(bit))) {
      return false;
    }
    for (int code = 0; code < 1 << control.size(); code++) {
      if ((live[bit] >>> afterReset(code) & 1) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Some bits that get other values while they are dead, and the bits that those pass on to. */
  public BitSet differing(BitSet changed) {
    BitSet all = (BitSet) changed.clone();
    long[] differs = new long[aig.nodeCount()];
    for (int before = 0; before < all.cardinality(); ) {
      before = all.cardinality();
      for (Block block : blocks) {
        all.stream().forEach(bit -> differs[nodeOf(bit)] = block.outOf(deadCodes(bit)));
        for (int node = 1; node < differs.length; node++) {
          if (aig.isAnd(node)) {
            differs[node] =
                (differs[Aig.node(aig.fanin0(node))] | differs[Aig.node(aig.fanin1(node))])
                    & ~block.values.known(Aig.literal(node));
          }
        }
        for (int bit = 0; bit < live.length; bit++) {
          if (differs[Aig.node(bits.get(bit).data())] != 0) {
            all.set(bit);
          }
        }
      }
    }
    return all;
  }

  private int nodeOf(int bit) {
    return Aig.node(aig.input(bits.get(bit).input()));
  }

  List<Block> blocks() {
    return blocks;
  }

  /** For each block, the runs in which the value that a bit loads matters. */
  long[] careRuns(int bit) {
    long[] runs = new long[blocks.size()];
    Arrays.setAll(runs, block -> blocks.get(block).into(live[bit]));
    return runs;
  }

  private boolean solve(int[] observed, IntPredicate mayBeDead) {
    int clock = control.get(0).trigger();
    BitSet controlInputs = new BitSet();
    control.forEach(bit -> controlInputs.set(bit.input()));
    for (int bit = 0; bit < live.length; bit++) {
      boolean isFree =
          bits.get(bit).trigger() == clock
              && mayBeDead.test(bit)
              && !controlInputs.get(bits.get(bit).input());
      live[bit] = isFree ? 0 : allCodes;
    }
    Sensitivity[] sensitivities = new Sensitivity[blocks.size()];
    for (int index = 0; index < sensitivities.length; index++) {
      Block block = blocks.get(index);
      // What chooses the step is live, and only then may the step be taken as given.
      Sensitivity choice = new Sensitivity(block);
      control.forEach(bit -> choice.observe(bit.data(), block.into(allCodes)));
      choice.spread();
      block.assumeNextCodes();
      sensitivities[index] = new Sensitivity(block);
      for (int literal : observed) {
        sensitivities[index].observe(literal, block.into(allCodes));
      }
    }
    boolean grew = true;
    while (grew && !budget.isExhausted()) {
      grew = false;
      for (Sensitivity sensitivity : sensitivities) {
        sensitivity.observeLiveBits();
        grew |= sensitivity.spread();
      }
    }
    return !grew;
  }

  /** Adds codes to a bit's, with those from which the asynchronous reset would expose its value. */
  private void makeLive(int bit, long codes) {
    live[bit] |= codes;
    if (live[bit] != allCodes && !sharesReset(bits.get(bit))) {
      for (int code = 0; code < 1 << control.size(); code++) {
        live[bit] |= (live[bit] >>> afterReset(code) & 1) << code;
      }
    }
  }

  private int afterReset(int code) {
    int forced = code;
    for (int bit = 0; bit < control.size(); bit++) {
      forced |= acts(control.get(bit).preset()) ? 1 << bit : 0;
      forced &= acts(control.get(bit).clear()) ? ~(1 << bit) : -1;
    }
    return forced;
  }

  private boolean sharesReset(StorageBit bit) {
    if (acts(bit.clear()) != acts(bit.preset())) {
      for (StorageBit other : control) {
        if (resetOf(other) == resetOf(bit)) {
          return true;
        }
      }
    }
    return false;
  }

  private static int resetOf(StorageBit bit) {
    return acts(bit.clear()) ? bit.clear() : bit.preset();
  }

  private static boolean acts(int pin) {
    return pin != Aig.FALSE;
  }

  /** The runs of a block in which each node has a path of unknown nodes to something observed. */
  private final class Sensitivity {
    private final Block block;
    private final TernarySimulation values;
    private final long[] reached = new long[aig.nodeCount()];
    private final long[] pending = new long[aig.nodeCount()];
    private final long[] observedCodes = new long[bits.size()];

    Sensitivity(Block block) {
      this.block = block;
      values = block.values;
    }

    void observe(int literal, long runs) {
      int node = Aig.node(literal);
      long fresh = runs & ~values.known(literal) & ~reached[node];
      reached[node] |= fresh;
      pending[node] |= fresh;
    }

    void observeLiveBits() {
      long allRuns = block.into(allCodes);
      for (int bit = 0; bit < live.length; bit++) {
        if (observedCodes[bit] != live[bit]) {
          observedCodes[bit] = live[bit];
          observe(bits.get(bit).data(), live[bit] == allCodes ? allRuns : block.into(live[bit]));
        }
      }
    }

    /** Follows the paths back to the flip-flops, and tells whether one is live in more codes. */
    boolean spread() {
      long work = pending.length / 8;
      for (int node = pending.length - 1; node > 0; node--) {
        if (pending[node] != 0 && aig.isAnd(node)) {
          observe(aig.fanin0(node), pending[node]);
          observe(aig.fanin1(node), pending[node]);
          pending[node] = 0;
          work++;
        }
      }
      budget.spend(work);
      boolean grew = false;
      for (int bit = 0; bit < live.length; bit++) {
        int node = nodeOf(bit);
        if (pending[node] != 0 && live[bit] != allCodes) {
          long before = live[bit];
          makeLive(bit, block.startsOf(pending[node]));
          grew |= live[bit] != before;
        }
        pending[node] = 0;
      }
      return grew;
    }
  }
}
