package synth.equiv.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.SatEngine;
import synth.equiv.match.Miter;
import synth.equiv.match.Pairing;
import synth.equiv.match.StateLink;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Ternary;
import synth.equiv.proof.ComparePoint;
import synth.equiv.proof.InductionStep;
import synth.logic.aig.Aig;
import synth.logic.sat.Verdict;
import synth.logic.truth.Truth6;

/**
 * The registers that a sequence starts like their namesakes, though the netlist may have re-encoded
 * them: their next values differ, or they are only supposed to be constant, and no reset gives them
 * a value that would show their codes. A difference counts only if it is there from each of their
 * power-up values. The same goes for a bit that may have been paired in the wrong polarity.
 */
final class DoubtfulStart {
  /** All values of so many bits are tried. A wider register that kept its width is no machine. */
  private static final int MOST_TRIED_BITS = 10;

  private static final int MOST_QUESTIONS = 200;
  private static final SatEngine.Limits LIMITS = new SatEngine.Limits(100, 0);

  private final Pairing pairing;
  private final List<StateLink> links;
  private final List<StateElement> registers = new ArrayList<>();
  private final List<Integer> triedBits = new ArrayList<>();
  private final List<Integer> unknownBits = new ArrayList<>();

  /** The run shows which bits of the reference its inputs can give a value. */
  DoubtfulStart(InductionStep induction, Cosimulation.Sequence randomRun) {
    pairing = induction.miter().pairing();
    links = induction.correspondence().links();
    BitSet spare = induction.correspondence().unmatchedIn(pairing.candidate());
    List<StateElement> states = pairing.reference().states();
    Set<String> refuted =
        induction.refuted().stream()
            .filter(point -> point.aspect() == ComparePoint.Aspect.NEXT)
            .filter(point -> point.state() != ComparePoint.NO_STATE)
            .map(point -> states.get(point.state()).signalName())
            .collect(Collectors.toSet());
    Map<String, List<Integer>> signals =
        IntStream.range(0, states.size())
            .filter(bit -> states.get(bit).isClocked())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    bit -> states.get(bit).signalName(), LinkedHashMap::new, Collectors.toList()));
    BitSet known = knownAfter(randomRun);
    signals.values().removeIf(bits -> bits.stream().allMatch(known::get));
    signals.forEach(
        (name, bits) -> {
          int doubted = triedBits.size() + unknownBits.size();
          if (!refuted.contains(name)) {
            bits.stream().filter(this::isSupposedConstant).forEach(unknownBits::add);
          } else if (!keptWidth(bits, spare)) {
            unknownBits.addAll(bits);
          } else if (bits.size() <= MOST_TRIED_BITS) {
            (triedBits.size() + bits.size() <= MOST_TRIED_BITS ? triedBits : unknownBits)
                .addAll(bits);
          }
          if (triedBits.size() + unknownBits.size() > doubted) {
            registers.add(states.get(bits.get(0)));
          }
        });
    perhapsInverted(induction)
        .filter(bit -> !triedBits.contains(bit) && !unknownBits.contains(bit))
        .limit(MOST_TRIED_BITS - triedBits.size())
        .forEach(triedBits::add);
  }

  /**
   * The bits that a refuted point reads and whose own next values differ too. The prover stops at
   * its first refutations, so it need not have come to them.
   */
  private static IntStream perhapsInverted(InductionStep induction) {
    Miter miter = induction.miter();
    FaninCone read =
        FaninCone.of(
            miter.aig(), induction.refuted().stream().mapToInt(ComparePoint::goal).toArray());
    SatEngine solver = new SatEngine(miter.aig());
    return induction.points().stream()
        .filter(point -> point.aspect() == ComparePoint.Aspect.NEXT)
        .filter(point -> point.state() != ComparePoint.NO_STATE)
        .filter(point -> read.contains(miter.referenceState(point.state())))
        .limit(MOST_QUESTIONS)
        .filter(point -> solver.solve(point.goal(), Aig.TRUE, LIMITS) == Verdict.SATISFIABLE)
        .mapToInt(ComparePoint::state);
  }

  /** One bit of each doubtful register. */
  List<StateElement> registers() {
    return registers;
  }

  /**
   * Whether the reference, from other values of those registers, may follow one run of the netlist.
   */
  boolean mayExplain(Cosimulation.Sequence sequence, int lane) {
    if (triedBits.isEmpty() && unknownBits.isEmpty()) {
      return false;
    }
    Cosimulation.Sequence run = sequence.repeated(lane);
    List<TernaryWord> start = new ArrayList<>(run.referenceStart());
    unknownBits.forEach(bit -> start.set(bit, TernaryWord.X));
    for (int word = 0; word < 1 << Math.max(0, triedBits.size() - Truth6.VARIABLES); word++) {
      for (int at = 0; at < triedBits.size(); at++) {
        long values =
            at < Truth6.VARIABLES ? Truth6.variable(at) : -(word >> (at - Truth6.VARIABLES) & 1);
        start.set(triedBits.get(at), TernaryWord.of(values));
      }
      if (!Cosimulation.differsInEveryRun(pairing, links, run.withReferenceStart(start))) {
        return true;
      }
    }
    return false;
  }

  private boolean isSupposedConstant(int bit) {
    return links.get(bit).kind() == StateLink.Kind.CONSTANT
        && pairing.reference().states().get(bit).initial().equals(Ternary.X);
  }

  private BitSet knownAfter(Cosimulation.Sequence sequence) {
    Cosimulation runs =
        new Cosimulation(
            pairing,
            links,
            sequence.withReferenceStart(Collections.nCopies(links.size(), TernaryWord.X)));
    sequence.steps().forEach(runs::apply);
    BitSet known = new BitSet();
    IntStream.range(0, links.size())
        .filter(bit -> runs.reference.state(bit).known() != 0)
        .forEach(known::set);
    return known;
  }

  /** Whether each bit has a namesake, and those read no bit that the reference lacks. */
  private boolean keptWidth(List<Integer> bits, BitSet spare) {
    if (!bits.stream().allMatch(bit -> links.get(bit).kind() == StateLink.Kind.CANDIDATE)) {
      return false;
    }
    Model candidate = pairing.candidate();
    FaninCone read =
        FaninCone.of(
            candidate.aig(),
            bits.stream()
                .map(bit -> candidate.states().get(links.get(bit).index()))
                .mapToInt(namesake -> namesake.controls().next().value())
                .toArray());
    return spare.stream().noneMatch(bit -> read.contains(candidate.states().get(bit).output()));
  }
}
