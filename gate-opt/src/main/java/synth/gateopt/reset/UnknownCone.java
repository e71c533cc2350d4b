package synth.gateopt.reset;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.logic.aig.Aig;
import synth.logic.aig.NodeSet;
import synth.logic.aig.Simulation;
import synth.logic.aig.TernarySimulation;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Verdict;

/**
 * The logic behind an endpoint that is X in one run of a simulation, though the known signals
 * decide it. It finds the gates at which the X is false, and the known signals that decide them.
 */
final class UnknownCone {
  private static final int MOST_NODES = 4000;
  private static final int RANDOM_WORDS = 6;
  private static final int MOST_COUNTEREXAMPLES = 24;
  private static final int MOST_DIVISORS = 200;
  private static final int MOST_LITERALS = 6;
  private static final int CONFLICT_LIMIT = 200;

  private final CycleModel model;
  private final TernarySimulation whole;
  private final long run;
  private final Aig cone = new Aig();

  /** For each node of the cone its node in the model, and the reverse as a literal. */
  private final IntArrayList originals = IntArrayList.of(0);

  private final Int2IntMap images = new Int2IntOpenHashMap();
  private final TernarySimulation values;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Simulation> patterns = new ArrayList<>();
  private final CircuitSolver solver = new CircuitSolver(cone);
  private final int root;

  /** Cuts out the cone of a literal; {@code run} has one bit set. */
  UnknownCone(CycleModel model, TernarySimulation whole, int literal, long run) {
    this.model = model;
    this.whole = whole;
    this.run = run;
    copy(Aig.node(literal));
    root = image(literal);
    values = valuesInTheRun();
  }

  boolean isKnown() {
    return values.known(root) != 0;
  }

  private static boolean isDecided(int literal, List<Simulation> fills) {
    return fills.stream().allMatch(fill -> fill.value(literal) == -1);
  }

  /**
   * Literals of the model that are X but always seem to be 1, from the inputs on. If some would
   * make the endpoint known by themselves, only those.
   */
  IntList falseUnknowns(IntPredicate isEditable) {
    List<Simulation> fills = List.of(randomPatterns(0), randomPatterns(0), randomPatterns(0));
    IntArrayList found = new IntArrayList();
    if (isDecided(root, fills) || isDecided(Aig.not(root), fills)) {
      for (int literal = Aig.literal(1); literal < Aig.literal(originals.size()); literal++) {
        if (values.known(literal) == 0
            && isDecided(literal, fills)
            && isEditable.test(Aig.node(original(literal)))) {
          found.add(literal);
        }
      }
    }
    // Each of the last 64 is forced in a run of its own.
    IntList last = found.subList(Math.max(0, found.size() - Long.SIZE), found.size());
    TernarySimulation forced = valuesInTheRun();
    for (int place = 0; place < last.size(); place++) {
      forced.force(last.getInt(place), 1L << place);
    }
    propagate(forced);
    int[] enough =
        IntStream.range(0, last.size())
            .filter(place -> (forced.known(root) >> place & 1) != 0)
            .map(last::getInt)
            .toArray();
    IntList chosen =
        enough.length > 0
            ? IntList.of(enough)
            : found.subList(Math.max(0, found.size() - 1), found.size());
    return IntList.of(chosen.intStream().map(this::original).toArray());
  }

  /**
   * A few literals of nets before {@code literal} that are 1 in this run, and that make it 1 in any
   * state, as SAT proves. Among equals it takes those that are 1 in most of {@code wanted}.
   */
  Optional<IntList> implicant(int literal, long wanted) {
    int target = image(literal);
    IntList candidates = IntList.of(netsBefore(target).filter(this::isOne).sorted().toArray());
    return proved(
        () -> cover(target, candidates, wanted),
        cube -> cone.and(cube.intStream().reduce(Aig.TRUE, cone::and), Aig.not(target)));
  }

  /**
   * The select and the two data inputs of a multiplexer that equals {@code literal}, as SAT proves.
   * In this run the select and the first input are 1. The second may be the literal itself.
   */
  Optional<IntList> multiplexer(int literal) {
    int target = image(literal);
    int[] near = netsBefore(target).limit(MOST_DIVISORS).toArray();
    return proved(
        () -> guessMultiplexer(target, near),
        pins -> cone.xor(target, cone.mux(pins.getInt(0), pins.getInt(1), pins.getInt(2))));
  }

  /** The first guess for which {@code wrong} can never be 1. Each failure refines the next. */
  private Optional<IntList> proved(
      Supplier<Optional<IntList>> guesses, ToIntFunction<IntList> wrong) {
    while (patterns.size() < RANDOM_WORDS) {
      patterns.add(randomPatterns(1 + patterns.size() % 3));
    }
    for (int attempt = 0; attempt < MOST_COUNTEREXAMPLES; attempt++) {
      Optional<IntList> guess = guesses.get();
      Verdict verdict =
          guess.isEmpty()
              ? Verdict.UNDECIDED
              : solver.solve(wrong.applyAsInt(guess.get()), Aig.TRUE, CONFLICT_LIMIT);
      if (verdict != Verdict.SATISFIABLE) {
        return guess
            .filter(proof -> verdict == Verdict.UNSATISFIABLE)
            .map(literals -> IntList.of(literals.intStream().map(this::original).toArray()));
      }
      patterns.add(around(solver.model()));
    }
    return Optional.empty();
  }

  private Optional<IntList> guessMultiplexer(int target, int[] near) {
    int[] ones = IntStream.of(near).filter(this::isOne).toArray();
    Optional<IntList> best = Optional.empty();
    for (int select : ones) {
      OptionalInt chosen =
          IntStream.of(ones).filter(data -> data != select && agree(target, data, select)).min();
      if (chosen.isPresent()) {
        int other =
            IntStream.of(near)
                .filter(data -> agree(target, data, Aig.not(select)))
                .min()
                .orElse(target);
        // The earlier the other input, the more of the old gates go.
        if (best.isEmpty() || other < best.get().getInt(2)) {
          best = Optional.of(IntList.of(select, chosen.getAsInt(), other));
        }
      }
    }
    return best;
  }

  private boolean agree(int first, int second, int when) {
    for (Simulation word : patterns) {
      if (((word.value(first) ^ word.value(second)) & word.value(when)) != 0) {
        return false;
      }
    }
    return true;
  }

  private boolean isOne(int literal) {
    return values.ones(literal) != 0;
  }

  /** Greedily takes the literal that is 0 in most of the patterns in which the target is. */
  private Optional<IntList> cover(int target, IntList candidates, long wanted) {
    long[] open = patterns.stream().mapToLong(word -> ~word.value(target)).toArray();
    IntArrayList cube = new IntArrayList();
    while (cube.isEmpty() || Arrays.stream(open).anyMatch(word -> word != 0)) {
      int best = Aig.TRUE;
      long bestScore = -1;
      for (int literal : candidates) {
        long excluded = 0;
        for (int word = 0; word < open.length; word++) {
          excluded += Long.bitCount(open[word] & ~patterns.get(word).value(literal));
        }
        long score =
            excluded * 2 * Long.SIZE + Long.bitCount(wanted & whole.ones(original(literal)));
        if (score > bestScore) {
          best = literal;
          bestScore = score;
        }
      }
      if (best == Aig.TRUE || cube.size() == MOST_LITERALS) {
        return Optional.empty();
      }
      cube.add(best);
      for (int word = 0; word < open.length; word++) {
        open[word] &= patterns.get(word).value(best);
      }
    }
    return Optional.of(cube);
  }

  /** Both literals of each net that the target depends on, nearest first. */
  private IntStream netsBefore(int target) {
    NodeSet before = new NodeSet();
    before.add(Aig.node(target));
    for (int next = 0; next < before.size(); next++) {
      if (cone.isAnd(before.get(next))) {
        before.add(Aig.node(cone.fanin0(before.get(next))));
        before.add(Aig.node(cone.fanin1(before.get(next))));
      }
    }
    return IntStream.range(1, before.size())
        .map(before::get)
        .filter(node -> model.netOf(originals.getInt(node)) != Net.X)
        .flatMap(node -> IntStream.of(Aig.literal(node), Aig.literal(node, true)));
  }

  /** Random patterns in which a known input is wrong once in 2^rarity, or never if that is 0. */
  private Simulation randomPatterns(int rarity) {
    Simulation simulation = new Simulation(cone);
    for (int index = 0; index < cone.inputCount(); index++) {
      long wrong = rarity == 0 ? 0 : -1;
      for (int draw = 0; draw < rarity; draw++) {
        wrong &= random.nextLong();
      }
      int input = cone.input(index);
      simulation.setInput(
          index, values.known(input) == 0 ? random.nextLong() : values.ones(input) ^ wrong);
    }
    simulation.run();
    return simulation;
  }

  /** Random patterns that agree with a solver's answer. */
  private Simulation around(IntList answer) {
    Simulation simulation = new Simulation(cone);
    simulation.randomize(random);
    simulation.setInputs(answer);
    simulation.run();
    return simulation;
  }

  /** The values of the chosen run, in every run. */
  private TernarySimulation valuesInTheRun() {
    TernarySimulation own = new TernarySimulation(cone);
    for (int node = 1; node < originals.size(); node++) {
      int literal = Aig.literal(originals.getInt(node));
      own.set(
          Aig.literal(node),
          (whole.ones(literal) & run) != 0 ? -1 : 0,
          (whole.zeros(literal) & run) != 0 ? -1 : 0);
    }
    propagate(own);
    return own;
  }

  private void propagate(TernarySimulation simulation) {
    IntStream.range(1, originals.size()).filter(cone::isAnd).forEach(simulation::propagate);
  }

  /** Takes the unknown nodes first, since a known one can stand as an input. */
  private void copy(int top) {
    Aig aig = model.aig;
    IntSet reached = IntOpenHashSet.of(top);
    IntSet opened = new IntOpenHashSet();
    IntArrayList unknown = IntArrayList.of(top);
    IntArrayList known = new IntArrayList();
    for (IntArrayList queue : List.of(unknown, known)) {
      for (int next = 0; next < queue.size() && reached.size() < MOST_NODES; next++) {
        int node = queue.getInt(next);
        if (aig.isAnd(node) && opened.add(node)) {
          for (int fanin : new int[] {aig.fanin0(node), aig.fanin1(node)}) {
            if (reached.add(Aig.node(fanin))) {
              ((whole.known(fanin) & run) == 0 ? queue : known).add(Aig.node(fanin));
            }
          }
        }
      }
    }
    for (int node : reached.intStream().sorted().toArray()) {
      images.put(
          node,
          opened.contains(node)
              ? cone.and(image(aig.fanin0(node)), image(aig.fanin1(node)))
              : cone.addInput());
      originals.add(node);
    }
  }

  private int image(int literal) {
    return Aig.notIf(images.get(Aig.node(literal)), Aig.isComplemented(literal));
  }

  private int original(int literal) {
    return Aig.literal(originals.getInt(Aig.node(literal)), Aig.isComplemented(literal));
  }
}
