package synth.equiv.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.equiv.engine.Stimulus;
import synth.logic.aig.Aig;

/** Finds the words of the reference that simulate like those of another datapath. */
final class WordMatching {
  private static final int RANDOM_WORDS = 8;

  /** SAT settles narrower words unaided. */
  private static final int LEAST_WIDTH = 4;

  /** Words whose upper bits differ are paired only if this many agree. */
  private static final int LEAST_PART = 8;

  /** A word of the reference without its lowest bits. */
  private record Slice(List<Integer> word, int shift) {}

  private final DatapathView reference;

  /** For each literal of the miter, a hash of its values. */
  private final long[] signatures;

  private final Map<List<Long>, List<Slice>> slicesByLowBits = new HashMap<>();
  private final Map<Long, Slice> slicesByLowestBit = new HashMap<>();

  WordMatching(Aig miter, Stimulus stimulus, DatapathView reference) {
    this.reference = reference;
    signatures = new long[2 * miter.nodeCount()];
    for (int run = 0; run < RANDOM_WORDS; run++) {
      stimulus.runRandom();
      for (int literal = 0; literal < signatures.length; literal++) {
        signatures[literal] =
            Long.rotateLeft(signatures[literal] * 0x9E3779B97F4A7C15L, 29)
                + stimulus.value(literal);
      }
    }
    for (List<Integer> whole : reference.words()) {
      List<Integer> word = presentBits(reference, whole);
      for (int shift = 0; shift < word.size(); shift++) {
        slicesByLowestBit.putIfAbsent(
            signature(reference, word.get(shift)), new Slice(word, shift));
      }
      for (int shift = 0; shift + LEAST_WIDTH <= word.size(); shift++) {
        slicesByLowBits
            .computeIfAbsent(lowBits(reference, word, shift), key -> new ArrayList<>())
            .add(new Slice(word, shift));
      }
    }
  }

  /** The claims about the other datapath's words, from its inputs up. */
  List<WordIdentity> identitiesWith(DatapathView other) {
    List<WordIdentity> identities = new ArrayList<>();
    for (List<Integer> whole : other.words()) {
      List<Integer> word = presentBits(other, whole);
      if (word.size() >= LEAST_WIDTH) {
        int known = identities.size();
        for (Slice slice : slicesByLowBits.getOrDefault(lowBits(other, word, 0), List.of())) {
          addIdentities(slice, other, word, identities);
        }
        if (identities.stream().skip(known).allMatch(found -> found.other().size() < word.size())) {
          assembled(other, word).ifPresent(identities::add);
        }
      }
    }
    return identities;
  }

  /** A sum that has absorbed the upper part of another has its low bits in that other word. */
  private Optional<WordIdentity> assembled(DatapathView other, List<Integer> otherWord) {
    List<Integer> word = new ArrayList<>();
    while (word.size() < otherWord.size()) {
      int next = otherWord.get(word.size());
      boolean inverted = !slicesByLowestBit.containsKey(signature(other, next));
      Slice slice = slicesByLowestBit.get(signature(other, Aig.notIf(next, inverted)));
      if (slice == null) {
        return Optional.empty();
      }
      word.add(Aig.notIf(slice.word().get(slice.shift()), inverted));
      for (int bit : slice.word().subList(slice.shift() + 1, slice.word().size())) {
        int literal = Aig.notIf(bit, inverted);
        if (word.size() == otherWord.size()
            || signature(reference, literal) != signature(other, otherWord.get(word.size()))) {
          break;
        }
        word.add(literal);
      }
    }
    return Optional.of(new WordIdentity(reference, word, other, otherWord, 0));
  }

  /** A narrower sum may be the whole word once it is extended, or only its low bits. */
  private void addIdentities(
      Slice slice, DatapathView other, List<Integer> otherWord, List<WordIdentity> identities) {
    List<Integer> word = slice.word();
    int shift = slice.shift();
    int overlap = Math.min(word.size() - shift, otherWord.size());
    int equal = 0;
    while (equal < overlap
        && signature(reference, word.get(shift + equal))
            == signature(other, otherWord.get(equal))) {
      equal++;
    }
    List<Integer> part = otherWord.subList(0, equal);
    long distinct = part.stream().map(bit -> signature(other, bit)).distinct().count();
    if (distinct < (equal == overlap ? LEAST_WIDTH : LEAST_PART)) {
      return;
    }
    int covered = shift + equal;
    for (int fill : List.of(Aig.FALSE, part.get(equal - 1))) {
      long expected = signature(other, fill);
      if (covered < word.size()
          && IntStream.range(covered, word.size())
              .allMatch(bit -> signature(reference, word.get(bit)) == expected)) {
        List<Integer> extended = new ArrayList<>(part);
        extended.addAll(Collections.nCopies(word.size() - covered, fill));
        identities.add(new WordIdentity(reference, word, other, extended, shift));
        break;
      }
    }
    identities.add(new WordIdentity(reference, word.subList(0, covered), other, part, shift));
  }

  private static List<Integer> presentBits(DatapathView datapath, List<Integer> word) {
    return word.stream().takeWhile(datapath::hasImage).toList();
  }

  private List<Long> lowBits(DatapathView datapath, List<Integer> word, int shift) {
    return word.subList(shift, shift + LEAST_WIDTH).stream()
        .map(bit -> signature(datapath, bit))
        .toList();
  }

  private long signature(DatapathView datapath, int literal) {
    return signatures[datapath.image(literal)];
  }
}
