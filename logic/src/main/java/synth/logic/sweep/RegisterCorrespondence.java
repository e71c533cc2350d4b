package synth.logic.sweep;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Patterns;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;

/**
 * Finds stored bits that are constant, or equal up to complement, by van Eijk's induction.
 *
 * <p>It guesses classes from simulation, assumes that they hold now, and splits those whose members
 * might then differ after any clock edge or asynchronous control. What is left holds for ever once
 * it holds at power-up, whatever the classes' leaders start as.
 */
public final class RegisterCorrespondence {
  private static final int CONSTANT = -1;
  private static final int WARM_UP_STEPS = 16;
  private static final int GUESSING_STEPS = 32;
  private static final int WORDS = 4;
  private static final int CONFLICT_LIMIT = 300;
  private static final int UNBUILT = -1;

  /**
   * The solver is spared while random patterns alone refute more than this share of the candidates.
   */
  private static final double FEW_REFUTED = 0.05;

  /** What decides a bit's next value. A constant needs only the first two of them to be 0. */
  private static final int PINS = 4;

  private static final int CONSTANT_PINS = 2;

  private final Aig aig;
  private final List<StorageBit> bits;
  private final Budget budget;
  private final int[] bitOfInput;

  /** Each bit's value in one state that obeys all classes. Bits are compared relative to it. */
  private final int[] phases;

  private final int[] leaders;
  private final int[] images;
  private final IntArrayList imaged = new IntArrayList();

  /** The bits that are constant or share a class. */
  private int[] candidates;

  private RegisterCorrespondence(Aig aig, List<StorageBit> bits) {
    this.aig = aig;
    this.bits = bits;
    budget = new Budget(200L * aig.nodeCount() + 5_000_000);
    bitOfInput = new int[aig.inputCount()];
    phases = new int[bits.size()];
    leaders = new int[bits.size()];
    candidates = new int[bits.size()];
    images = new int[aig.nodeCount()];
    Arrays.fill(bitOfInput, -1);
    Arrays.fill(leaders, CONSTANT);
    Arrays.fill(images, 1, images.length, UNBUILT);
    for (int bit = 0; bit < bits.size(); bit++) {
      bitOfInput[bits.get(bit).input()] = bit;
      candidates[bit] = bit;
    }
  }

  /** For each bit, what can stand for it: a constant, or a literal of itself or an earlier bit. */
  public static int[] find(Aig aig, List<StorageBit> bits) {
    RegisterCorrespondence search = new RegisterCorrespondence(aig, bits);
    search.guess();
    boolean split = true;
    long reserve = search.budget.remaining() / 2;
    while (split && search.candidates.length > 0) {
      int[] before = search.leaders.clone();
      split = search.new Hypothesis().refute();
      if (split && search.budget.remaining() < reserve && !search.budget.isExhausted()) {
        search.budget.spend(aig.nodeCount());
        search.splitDownstream(before);
      }
    }
    int[] literals = new int[bits.size()];
    Arrays.setAll(literals, search::representative);
    return literals;
  }

  private int representative(int bit) {
    int leader = leaders[bit];
    return phases[bit]
        ^ (leader == CONSTANT ? Aig.FALSE : aig.input(bits.get(leader).input()) ^ phases[leader]);
  }

  /**
   * The stages of a long delay line look alike, and each round refutes only one more. So all that
   * follows a refuted bit is taken to leave its class too, together with what follows it alike.
   */
  private void splitDownstream(int[] leadersBefore) {
    long[] marks = new long[bits.size()];
    Arrays.setAll(marks, bit -> leadersBefore[bit] == leaders[bit] ? 0 : 1 + leaders[bit]);
    IntPredicate isCandidate = bit -> Arrays.binarySearch(candidates, bit) >= 0;
    long[] reached = new Downstream(aig, bits, isCandidate).spread(marks);
    split(Arrays.stream(candidates).mapToLong(bit -> reached[bit]).toArray());
  }

  private void guess() {
    StateSimulation simulation = new StateSimulation(aig, bits);
    for (int bit : candidates) {
      simulation.set(bit, bits.get(bit).initial() == 1);
    }
    for (int step = 0; step < WARM_UP_STEPS; step++) {
      simulation.step();
    }
    for (int bit : candidates) {
      int initial = bits.get(bit).initial();
      phases[bit] = initial == StorageBit.ANY ? (int) simulation.get(bit) & 1 : initial;
      simulation.set(bit, phases[bit] == 1);
    }
    long[] signatures = new long[bits.size()];
    for (int step = 0; step < GUESSING_STEPS; step++) {
      simulation.step();
      for (int bit : candidates) {
        signatures[bit] = Simulation.signature(signatures[bit], simulation.get(bit) ^ -phases[bit]);
      }
    }
    split(signatures);
  }

  /**
   * Splits the classes by a signature for each candidate, where 0 means that it may be constant.
   * Tells whether anything changed.
   */
  private boolean split(long[] signatures) {
    Long2IntOpenHashMap firstAlike = new Long2IntOpenHashMap(candidates.length);
    IntArrayList followed = new IntArrayList();
    boolean changed = false;
    for (int index = 0; index < candidates.length; index++) {
      int bit = candidates[index];
      if (leaders[bit] != CONSTANT || signatures[index] != 0) {
        long key =
            Simulation.signature(
                Simulation.signature(signatures[index], leaders[bit]),
                bits.get(bit).latch() ? 1 : 2);
        firstAlike.putIfAbsent(key, bit);
        changed |= leaders[bit] != firstAlike.get(key);
        leaders[bit] = firstAlike.get(key);
      }
      if (leaders[bit] != bit) {
        followed.add(bit);
        followed.add(leaders[bit]);
      }
    }
    candidates = followed.intStream().filter(bit -> bit != CONSTANT).sorted().distinct().toArray();
    return changed;
  }

  /** The candidates' pins, rebuilt on the assumption that the classes hold. */
  private final class Hypothesis {
    private final Aig assumed = new Aig();
    private final int[] pins = new int[PINS * candidates.length];
    private final IntArrayList path = new IntArrayList();
    private final long[] signatures = new long[candidates.length];
    private final boolean[] varies = new boolean[candidates.length];

    /** Once the budget is spent nothing is assumed, which ends the search in a few rounds. */
    private final boolean inductive = !budget.isExhausted();

    Hypothesis() {
      for (int index = 0; index < candidates.length; index++) {
        StorageBit bit = bits.get(candidates[index]);
        int phase = phases[candidates[index]];
        int trigger = imageOf(bit.trigger());
        int clear = imageOf(bit.clear());
        int preset = assumed.and(imageOf(bit.preset()), Aig.not(clear));
        pins[PINS * index] =
            assumed.and(imageOf(bit.data()) ^ phase, bit.latch() ? trigger : Aig.TRUE);
        pins[PINS * index + 1] = phase == 0 ? preset : clear;
        pins[PINS * index + 2] = phase == 0 ? clear : preset;
        pins[PINS * index + 3] = trigger;
      }
      budget.spend(imaged.size() + candidates.length);
      while (!imaged.isEmpty()) {
        images[imaged.popInt()] = UNBUILT;
      }
    }

    /** Splits the classes that do not hold, and tells whether there were any. */
    boolean refute() {
      Patterns patterns = new Patterns(assumed.inputCount(), WORDS, budget.remaining());
      absorb(patterns);
      long refutedCount = IntStream.range(0, candidates.length).filter(this::isRefuted).count();
      boolean refuted = refutedCount <= FEW_REFUTED * candidates.length && ask(patterns);
      for (int index = 0; index < candidates.length; index++) {
        signatures[index] =
            leaders[candidates[index]] == CONSTANT && !varies[index] ? 0 : signatures[index];
      }
      return split(signatures) || refuted;
    }

    /**
     * Asks the solver about each candidate that still looks right; tells whether it refuted any.
     */
    private boolean ask(Patterns patterns) {
      Solver solver = new CircuitSolver(assumed);
      IntArrayList undecided = new IntArrayList();
      boolean refuted = false;
      for (int index = 0; index < candidates.length; index++) {
        Verdict verdict = isRefuted(index) ? Verdict.UNSATISFIABLE : prove(index, solver);
        refuted |= verdict == Verdict.SATISFIABLE;
        if (verdict == Verdict.SATISFIABLE && patterns.add(solver.model()) == Patterns.FULL) {
          absorb(patterns);
          patterns.add(solver.model());
        } else if (verdict == Verdict.UNDECIDED) {
          undecided.add(index);
        }
      }
      budget.spend(solver.work() / 4);
      absorb(patterns);
      for (int index : undecided.toIntArray()) {
        signatures[index] = Simulation.signature(1, index);
        varies[index] = true;
      }
      return refuted;
    }

    /** Whether the patterns so far part a candidate from its leader. */
    private boolean isRefuted(int index) {
      int leader = leaderOf(index);
      return leader == CONSTANT ? varies[index] : signatures[index] != signatures[leader];
    }

    /** The place among the candidates of one's leader. */
    private int leaderOf(int index) {
      int leader = leaders[candidates[index]];
      return leader == CONSTANT ? CONSTANT : Arrays.binarySearch(candidates, leader);
    }

    private Verdict prove(int index, Solver solver) {
      int leader = leaderOf(index);
      for (int pin = 0; pin < (leader == CONSTANT ? CONSTANT_PINS : PINS); pin++) {
        int own = pins[PINS * index + pin];
        int expected = leader == CONSTANT ? Aig.FALSE : pins[PINS * leader + pin];
        Verdict verdict =
            own == expected ? Verdict.UNSATISFIABLE : solver.differ(own, expected, CONFLICT_LIMIT);
        if (verdict != Verdict.UNSATISFIABLE) {
          return verdict;
        }
      }
      return Verdict.UNSATISFIABLE;
    }

    /** Adds the pins' values under some patterns to the signatures, and renews the patterns. */
    private void absorb(Patterns patterns) {
      Simulation simulation = new Simulation(assumed);
      for (int word = 0; word < WORDS; word++) {
        for (int input = 0; input < assumed.inputCount(); input++) {
          simulation.setInput(input, patterns.get(word, input));
        }
        simulation.run();
        for (int pin = 0; pin < pins.length; pin++) {
          long value = simulation.value(pins[pin]);
          signatures[pin / PINS] = Simulation.signature(signatures[pin / PINS], value);
          varies[pin / PINS] |= pin % PINS < CONSTANT_PINS && value != 0;
        }
      }
      patterns.randomize();
    }

    private int imageOf(int literal) {
      path.add(Aig.node(literal));
      while (!path.isEmpty()) {
        int node = path.topInt();
        int first = aig.isAnd(node) ? aig.fanin0(node) : assumedValue(node);
        int second = aig.isAnd(node) ? aig.fanin1(node) : Aig.TRUE;
        if (images[node] != UNBUILT) {
          path.popInt();
        } else if (Aig.node(first) == node) {
          images[node] = assumed.addInput();
          imaged.add(node);
        } else if (images[Aig.node(first)] == UNBUILT) {
          path.add(Aig.node(first));
        } else if (images[Aig.node(second)] == UNBUILT) {
          path.add(Aig.node(second));
        } else {
          images[node] = assumed.and(Aigs.image(images, first), Aigs.image(images, second));
          imaged.add(node);
        }
      }
      return Aigs.image(images, literal);
    }

    private int assumedValue(int node) {
      int bit = node == 0 || !inductive ? -1 : bitOfInput[aig.inputIndex(node)];
      return bit < 0 ? Aig.literal(node) : representative(bit);
    }
  }
}
