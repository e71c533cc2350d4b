package synth.equiv.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.Budget;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.Lemmas;
import synth.equiv.engine.Stimulus;
import synth.equiv.model.Datapath;
import synth.logic.aig.Aig;

/**
 * Proves words of the reference equal to sums of another structure. Simulation pairs the words, and
 * rewriting shows that a pair is one polynomial. A pair that fails is tried again once the sweeper
 * has merged more of the logic below it.
 */
public final class SumLemmas implements Lemmas {
  /** The miter holds the hinted gates, then the candidate's, and then the reference's. */
  public record Layout(int firstCandidateNode, int firstReferenceNode) {}

  private static final int HINT = 0;
  private static final int HINTED_SUM = 1;
  private static final int CANDIDATE = 2;
  private static final int REFERENCE = 3;

  /** After so many failures, sums that the sweeper can handle are left to it. */
  private static final int MOST_MISSES = 100;

  /** The sweeper can handle a multiplier with a narrower operand. */
  private static final int LEAST_WIDE_OPERAND = 8;

  /** An identity that failed, and how many cut points its words had then. */
  private record Failure(List<Integer> word, int side, List<Integer> other, long cutPoints) {}

  private final DatapathView reference;
  private final List<DatapathView> others;
  private final Layout layout;
  private final List<Counter> counters;

  /** For each node of the miter, its literal in the present copy. */
  private final int[] copies;

  private final Set<Failure> failures;

  private SumLemmas(
      DatapathView reference,
      List<DatapathView> others,
      Layout layout,
      List<Counter> counters,
      int[] copies,
      Set<Failure> failures) {
    this.reference = reference;
    this.others = others;
    this.layout = layout;
    this.counters = counters;
    this.copies = copies;
    this.failures = failures;
  }

  /** The datapaths have their images in the miter. */
  public static Lemmas of(
      Aig miter,
      Layout layout,
      List<HintedDatapath> hinted,
      Datapath candidate,
      Datapath reference) {
    int[] same = IntStream.range(0, miter.nodeCount()).map(Aig::literal).toArray();
    return new SumLemmas(
        DatapathView.of(reference, same),
        Stream.concat(hinted.stream().map(HintedDatapath::datapath), Stream.of(candidate))
            .map(other -> DatapathView.of(other, same))
            .toList(),
        layout,
        hinted.stream().flatMap(hint -> hint.tallCounters().stream()).toList(),
        same,
        Set.of());
  }

  @Override
  public Lemmas copied(int[] images) {
    int[] moved = Arrays.stream(copies).map(literal -> Datapath.follow(images, literal)).toArray();
    return new SumLemmas(
        reference.in(moved),
        others.stream().map(other -> other.in(moved)).toList(),
        layout,
        counters,
        moved,
        new HashSet<>(failures));
  }

  /**
   * The reference's words up to their highest bit in question, and the other words and hinted gates
   * that read only inputs in question.
   */
  @Override
  public IntList wanted(Aig aig, FaninCone open) {
    IntList literals = new IntArrayList();
    BitSet within = open.nodesOverSameInputs(aig);
    if (hasWordsToMatch()) {
      addWords(reference, open.nodes(), literals);
    }
    others.forEach(other -> addWords(other, within, literals));
    Arrays.stream(copies, 0, layout.firstCandidateNode())
        .filter(image -> image != Datapath.ABSENT && within.get(Aig.node(image)))
        .forEach(literals::add);
    return literals;
  }

  private boolean hasWordsToMatch() {
    return others.stream().anyMatch(other -> !other.words().isEmpty());
  }

  private static void addWords(DatapathView datapath, BitSet nodes, IntList literals) {
    for (List<Integer> word : datapath.words()) {
      boolean isNeeded = false;
      for (int bit = word.size() - 1; bit >= 0; bit--) {
        int image = datapath.image(word.get(bit));
        if (image > Aig.TRUE && (isNeeded || nodes.get(Aig.node(image)))) {
          isNeeded = true;
          literals.add(image);
        }
      }
    }
  }

  @Override
  public Findings prove(Aig aig, Stimulus stimulus) {
    Findings findings = new Findings(new ArrayList<>(), new BitSet());
    if (others.size() > 1) {
      int[] circuits = circuits(aig);
      findings
          .proved()
          .addAll(
              XorIdentities.between(
                  aig, node -> circuits[node] == HINT, node -> circuits[node] == REFERENCE));
    }
    if (!hasWordsToMatch()) {
      return findings;
    }
    addSignExtensions(findings.proved());
    if (findings.proved().isEmpty()) {
      WordMatching matching = new WordMatching(aig, stimulus, reference);
      for (int side = 0; side < others.size(); side++) {
        prove(matching.identitiesWith(others.get(side)), side, aig, findings);
      }
      if (!counters.isEmpty()) {
        awaitMultipliers(aig, findings.awaited());
      }
    }
    return findings;
  }

  /** The inner gates of a wide multiplier have no equals, and only look like some. */
  private void awaitMultipliers(Aig aig, BitSet awaited) {
    int[] circuits = circuits(aig);
    for (Datapath.Operation operation : reference.operations()) {
      int end = Aig.node(operation.result().get(0));
      if (operation.isArray() && reference.sumOf(end).filter(this::isWideProduct).isPresent()) {
        IntStream.range(end - operation.gates(), end)
            .map(gate -> reference.image(Aig.literal(gate)))
            .filter(image -> image > Aig.TRUE && circuits[Aig.node(image)] == REFERENCE)
            .forEach(image -> awaited.set(Aig.node(image)));
      }
    }
  }

  private boolean isWideProduct(Datapath.Sum sum) {
    Datapath.Product product = sum.products().get(0);
    return Stream.of(product.left(), product.right())
        .allMatch(
            word ->
                word.stream().map(reference::image).filter(bit -> bit > Aig.TRUE).distinct().count()
                    >= LEAST_WIDE_OPERAND);
  }

  private void prove(List<WordIdentity> identities, int side, Aig aig, Findings findings) {
    Set<Equality> proved = new HashSet<>();
    Budget misses = new Budget(MOST_MISSES);
    for (WordIdentity identity : identities) {
      List<Equality> equalities = identity.equalities();
      boolean isBeyondSweeping = isBeyondSweeping(identity);
      if (!proved.containsAll(equalities) && (isBeyondSweeping || !misses.isExhausted())) {
        if (holds(identity, side, aig)) {
          proved.addAll(equalities);
          findings.proved().addAll(equalities);
        } else if (!isBeyondSweeping) {
          misses.spend(1);
        } else {
          equalities.forEach(
              pair -> findings.awaited().set(Aig.node(Math.max(pair.first(), pair.second()))));
        }
      }
    }
  }

  /** The bits of a sum that its range makes 0 or copies of its sign. */
  private void addSignExtensions(List<Equality> equalities) {
    for (Datapath.Sum sum : reference.sums()) {
      int[] narrowed = reference.ranges().narrowed(sum);
      for (int bit = 0; bit < narrowed.length; bit++) {
        int wide = reference.image(sum.result().get(bit));
        int narrow = reference.image(narrowed[bit]);
        if (wide != Datapath.ABSENT
            && narrow != Datapath.ABSENT
            && Aig.node(wide) != Aig.node(narrow)) {
          equalities.add(new Equality(wide, narrow));
        }
      }
    }
  }

  private boolean holds(WordIdentity identity, int side, Aig aig) {
    BitSet shared = identity.sharedNodes();
    Failure failure =
        new Failure(identity.word(), side, identity.other(), identity.cutPointCount(shared));
    if (failures.contains(failure)) {
      return false;
    }
    boolean holds = identity.prove(aig, shared);
    if (!holds) {
      failures.add(failure);
    }
    return holds;
  }

  private static boolean isBeyondSweeping(WordIdentity identity) {
    List<Integer> word = identity.other();
    return identity
        .second()
        .sumOf(Aig.node(word.get(word.size() - 1)))
        .filter(SumLemmas::hasManyRows)
        .isPresent();
  }

  private static boolean hasManyRows(Datapath.Sum sum) {
    int[] heights = new int[sum.result().size()];
    sum.products().forEach(product -> heights[product.shift()]++);
    return HintedDatapath.isTall(Arrays.stream(heights));
  }

  @Override
  public BitSet products() {
    return resultsOf(SumLemmas::hasManyRows);
  }

  @Override
  public List<Counter> counters() {
    List<Counter> copied = new ArrayList<>();
    for (Counter counter : counters) {
      IntList inputs = present(counter.inputs());
      IntList outputs = present(counter.outputs());
      // With constant inputs, a counter may only pass a bit on.
      outputs.removeAll(inputs);
      copied.add(new Counter(inputs, outputs));
    }
    return copied;
  }

  /** The copies of some nodes of the miter, as far as they are left and are not constant. */
  private IntList present(IntList nodes) {
    return IntArrayList.toList(
        nodes.intStream().map(node -> copies[node]).filter(copy -> copy > Aig.TRUE).map(Aig::node));
  }

  private BitSet resultsOf(Predicate<Datapath.Sum> chosen) {
    BitSet nodes = new BitSet();
    for (DatapathView other : others) {
      other.sums().stream()
          .filter(chosen)
          .flatMap(sum -> sum.result().stream())
          .filter(other::hasImage)
          .forEach(bit -> nodes.set(Aig.node(other.image(bit))));
    }
    nodes.clear(0);
    return nodes;
  }

  @Override
  public int[] circuits(Aig aig) {
    int[] circuits = new int[aig.nodeCount()];
    Arrays.fill(circuits, REFERENCE);
    for (int node = layout.firstReferenceNode() - 1; node >= 0; node--) {
      if (copies[node] != Datapath.ABSENT) {
        circuits[Aig.node(copies[node])] = node < layout.firstCandidateNode() ? HINT : CANDIDATE;
      }
    }
    // A hinted sum ends in a ripple, whose bits must be merged with those of the adder as built.
    resultsOf(sum -> true).stream()
        .filter(node -> circuits[node] == HINT)
        .forEach(node -> circuits[node] = HINTED_SUM);
    return circuits;
  }

  @Override
  public Unmatched unmatched(Aig aig) {
    int[] circuits = circuits(aig);
    BitSet gates = new BitSet();
    IntStream.range(0, circuits.length)
        .filter(node -> circuits[node] == REFERENCE)
        .forEach(gates::set);
    BitSet results = new BitSet();
    for (List<Integer> word : reference.words()) {
      if (reference.multiplexerOf(Aig.node(word.get(word.size() - 1))).isEmpty()) {
        word.stream()
            .filter(reference::hasImage)
            .forEach(bit -> results.set(Aig.node(reference.image(bit))));
      }
    }
    results.and(gates);
    int[] unknowns = new int[aig.nodeCount()];
    for (int node = 1; node < reference.gates().nodeCount(); node++) {
      if (reference.unknown(node) > Aig.TRUE && reference.hasImage(Aig.literal(node))) {
        unknowns[Aig.node(reference.image(Aig.literal(node)))] = reference.unknown(node);
      }
    }
    return new Unmatched(gates, results, unknowns);
  }

  @Override
  public BitSet unmatchedOperations(Aig aig, FaninCone open) {
    int[] circuits = circuits(aig);
    BitSet unmatched = new BitSet();
    for (int index = 0; index < reference.operations().size(); index++) {
      unmatched.set(
          index,
          reference.operations().get(index).result().stream()
              .filter(reference::hasImage)
              .map(reference::image)
              .anyMatch(image -> circuits[Aig.node(image)] == REFERENCE && open.contains(image)));
    }
    return unmatched;
  }
}
