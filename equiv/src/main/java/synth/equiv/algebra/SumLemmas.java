package synth.equiv.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.Lemmas;
import synth.equiv.engine.Stimulus;
import synth.equiv.model.Datapath;
import synth.logic.aig.Aig;

/**
 * Proves words of the reference equal to sums of another structure. Simulation pairs the words, and
 * rewriting shows that a pair is one polynomial. A pair that fails is tried again later, when the
 * sweeper may have merged its operands.
 */
public final class SumLemmas implements Lemmas {
  private static final int RANDOM_WORDS = 8;

  /** SAT settles narrower words unaided. */
  private static final int LEAST_WIDTH = 4;

  private final List<Side> sides = new ArrayList<>();
  private final List<Conjecture> pending = new ArrayList<>();
  private final long[] signatures;

  /** The images of all datapaths are literals of {@code aig}. */
  public SumLemmas(Aig aig, Datapath reference, List<Datapath> others) {
    boolean any = others.stream().anyMatch(other -> !other.words().isEmpty());
    signatures = any ? signatures(aig) : new long[0];
    Side first = new Side(reference);
    sides.add(first);
    for (Datapath other : others) {
      Side second = new Side(other);
      sides.add(second);
      for (List<Integer> otherWord : other.words()) {
        long[] otherBits = signaturesOf(other, otherWord);
        reference.words().forEach(word -> pair(first, word, second, otherWord, otherBits));
      }
    }
  }

  private static long[] signatures(Aig aig) {
    long[] signatures = new long[2 * aig.nodeCount()];
    Stimulus stimulus = new Stimulus(aig, 2);
    for (int word = 0; word < RANDOM_WORDS; word++) {
      stimulus.runRandom();
      Arrays.setAll(
          signatures,
          literal ->
              Long.rotateLeft(signatures[literal] * 0x9E3779B97F4A7C15L, 29)
                  + stimulus.value(literal));
    }
    return signatures;
  }

  private long[] signaturesOf(Datapath datapath, List<Integer> word) {
    return word.stream().mapToLong(bit -> signatures[datapath.image(bit)]).toArray();
  }

  private void pair(
      Side first, List<Integer> word, Side second, List<Integer> other, long[] otherBits) {
    for (int shift = 0; shift + LEAST_WIDTH <= word.size(); shift++) {
      int overlap = Math.min(word.size() - shift, other.size());
      int matched = 0;
      while (matched < overlap
          && signature(first, word.get(shift + matched)) == otherBits[matched]) {
        matched++;
      }
      if (matched == overlap && overlap >= LEAST_WIDTH) {
        addConjectures(first, word, second, other.subList(0, overlap), shift);
        return;
      }
    }
  }

  /** A narrower sum may be the whole word once it is extended, or only its low bits. */
  private void addConjectures(
      Side first, List<Integer> word, Side second, List<Integer> other, int shift) {
    int covered = shift + other.size();
    for (int fill : List.of(Aig.FALSE, other.get(other.size() - 1))) {
      long expected = signature(second, fill);
      if (covered < word.size()
          && IntStream.range(covered, word.size())
              .allMatch(bit -> signature(first, word.get(bit)) == expected)) {
        List<Integer> extended = new ArrayList<>(other);
        extended.addAll(Collections.nCopies(word.size() - covered, fill));
        pending.add(new Conjecture(first, word, second, extended, shift));
      }
    }
    pending.add(new Conjecture(first, word.subList(0, covered), second, other, shift));
  }

  private long signature(Side side, int literal) {
    return signatures[side.datapath().image(literal)];
  }

  @Override
  public IntList wanted(FaninCone open) {
    pending.removeIf(
        conjecture ->
            conjecture.equalities().stream().noneMatch(pair -> open.contains(pair.first())));
    IntList literals = new IntArrayList();
    pending.forEach(conjecture -> literals.addAll(conjecture.images()));
    return literals;
  }

  @Override
  public List<Equality> prove() {
    List<Equality> proved = new ArrayList<>();
    for (Conjecture conjecture : List.copyOf(pending)) {
      List<Equality> equalities = conjecture.equalities();
      if (!proved.containsAll(equalities) && conjecture.prove()) {
        proved.addAll(equalities);
        pending.remove(conjecture);
      }
    }
    return proved;
  }

  @Override
  public void follow(int[] images) {
    sides.forEach(side -> side.follow(images));
  }
}
