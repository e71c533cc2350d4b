package synth.equiv.match;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import synth.equiv.model.StateElement;
import synth.equiv.model.Ternary;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/**
 * Runs both designs on the same random inputs, with all clocks ticking together, to guess which
 * stored bits are inverted. Bits are numbered with the candidate's first.
 */
final class PolarityVote {
  private static final int CYCLES = 150;

  private final Miter miter;
  private final int candidateCount;
  private final int[] outputs;
  private final int[] nexts;

  /** Whether the reference leaves some next value free, so that the designs may part. */
  private final int anyFree;

  private final Simulation simulation;
  private final SplittableRandom random = new SplittableRandom(3);
  private final long[] values;

  PolarityVote(Pairing pairing) {
    candidateCount = pairing.candidate().states().size();
    int referenceCount = pairing.reference().states().size();
    miter =
        new Miter(
            pairing,
            new Correspondence(Collections.nCopies(referenceCount, StateLink.FREE), List.of()));
    outputs = new int[candidateCount + referenceCount];
    nexts = new int[outputs.length];
    values = new long[outputs.length];
    int free = Aig.FALSE;
    for (int bit = 0; bit < outputs.length; bit++) {
      boolean isCandidate = bit < candidateCount;
      outputs[bit] =
          isCandidate ? miter.candidateState(bit) : miter.referenceState(bit - candidateCount);
      StateElement.Controls controls =
          isCandidate
              ? miter.candidateControls(bit)
              : miter.referenceControls(bit - candidateCount);
      Ternary next = controls.forced(miter.aig(), controls.next());
      nexts[bit] = next.value();
      free = miter.aig().or(free, next.unknown());
    }
    anyFree = free;
    simulation = new Simulation(miter.aig());
  }

  /** The links to the candidate, each with the polarity in which its two bits mostly agree. */
  List<StateLink> withVotedPolarity(List<StateLink> links) {
    start(links);
    long[] first = values.clone();
    long[] moved = new long[values.length];
    StateLink[] voted = links.toArray(StateLink[]::new);
    int[] votes = new int[voted.length];
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      step();
      for (int bit = 0; bit < values.length; bit++) {
        moved[bit] |= values[bit] ^ first[bit];
      }
      for (int state = 0; state < voted.length; state++) {
        if (voted[state].kind() == StateLink.Kind.CANDIDATE) {
          long written = moved[candidateCount + state] | moved[voted[state].index()];
          long differing = values[candidateCount + state] ^ target(voted[state]);
          votes[state] +=
              Long.bitCount(written & differing) - 2 * Long.bitCount(written & ~differing);
        }
      }
    }
    for (int state = 0; state < voted.length; state++) {
      voted[state] = voted[state].invertedIf(votes[state] > 0);
    }
    return new PolarityCorrection(miter, List.of(voted)).corrected();
  }

  /** The bits that are 1 in some pair of states that probably correspond. */
  BitSet sampleState(List<StateLink> links) {
    start(links);
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      step();
      mirror(links);
    }
    BitSet ones = new BitSet();
    for (int bit = 0; bit < values.length; bit++) {
      ones.set(bit, (values[bit] & 1) != 0);
    }
    return ones;
  }

  /** A bit that can only be set starts at 1, as an optimiser will have made it that constant. */
  private void start(List<StateLink> links) {
    Arrays.fill(values, 0);
    for (int state = 0; state < links.size(); state++) {
      StateElement bit = miter.pairing().reference().states().get(state);
      boolean onlySet = bit.controls().data().equals(Ternary.ONE) && !bit.startsAt(false);
      values[candidateCount + state] = onlySet || bit.startsAt(true) ? -1 : 0;
    }
    mirror(links);
  }

  private void mirror(List<StateLink> links) {
    for (int state = 0; state < links.size(); state++) {
      if (links.get(state).kind() == StateLink.Kind.CANDIDATE) {
        values[candidateCount + state] = target(links.get(state));
      }
    }
  }

  private long target(StateLink link) {
    return link.inverted() ? ~values[link.index()] : values[link.index()];
  }

  /** A run in which the designs might part waits for other inputs. */
  private void step() {
    Aig aig = miter.aig();
    simulation.randomize(random);
    for (int bit = 0; bit < values.length; bit++) {
      simulation.setInput(aig.inputIndex(Aig.node(outputs[bit])), values[bit]);
    }
    simulation.run();
    long waiting = simulation.value(anyFree) == -1 ? 0 : simulation.value(anyFree);
    for (int bit = 0; bit < values.length; bit++) {
      values[bit] = (simulation.value(nexts[bit]) & ~waiting) | (values[bit] & waiting);
    }
  }
}
