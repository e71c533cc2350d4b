package synth.equiv.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import synth.equiv.engine.SatEngine;
import synth.equiv.engine.Stimulus;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Miter;
import synth.equiv.match.Pairing;
import synth.equiv.match.ReencodedMachine;
import synth.equiv.model.StateElement;
import synth.ir.Value;
import synth.ir.annotation.hint.StateEncoding;
import synth.logic.aig.Aig;
import synth.logic.sat.Verdict;

/**
 * Gives guessed machines every pair of codes that a clock edge can lead to from those they have.
 */
public final class CodeClosure {
  private static final SatEngine.Limits LIMITS = new SatEngine.Limits(1000, 10_000);

  private CodeClosure() {}

  /** There is no result if the pairs stop looking like an encoding. */
  public static Optional<Correspondence> of(Pairing pairing, Correspondence start) {
    Correspondence current = start;
    while (current.machines().stream().allMatch(ReencodedMachine::isPlausible)) {
      Miter miter = new Miter(pairing, current);
      List<ReencodedMachine> grown =
          current.machines().stream().map(machine -> withSuccessors(miter, machine)).toList();
      if (grown.equals(current.machines())) {
        return Optional.of(current);
      }
      current = new Correspondence(current.links(), grown);
    }
    return Optional.empty();
  }

  private static ReencodedMachine withSuccessors(Miter miter, ReencodedMachine machine) {
    Aig aig = miter.aig();
    int[] olds = nextValues(aig, machine.oldBits(), miter::referenceControls);
    int[] news = nextValues(aig, machine.newBits(), miter::candidateControls);
    List<StateEncoding.Codes> codes = new ArrayList<>(machine.codes());
    ReencodedMachine grown = machine;
    SatEngine solver = new SatEngine(aig);
    while (grown.isPlausible()
        && solver.solve(Aig.not(ComparePoints.landsOnCodes(miter, grown)), Aig.TRUE, LIMITS)
            == Verdict.SATISFIABLE) {
      Stimulus stimulus = new Stimulus(aig, codes.size());
      stimulus.runAround(solver.answer());
      StateEncoding.Codes found =
          new StateEncoding.Codes(code(stimulus, olds), code(stimulus, news));
      if (codes.contains(found)) {
        break;
      }
      codes.add(found);
      grown =
          new ReencodedMachine(
              machine.name(), machine.oldBits(), machine.newBits(), List.copyOf(codes));
    }
    return grown;
  }

  private static int[] nextValues(
      Aig aig, List<Integer> bits, IntFunction<StateElement.Controls> controlsOf) {
    return bits.stream()
        .map(controlsOf::apply)
        .mapToInt(controls -> controls.forced(aig, controls.next()).value())
        .toArray();
  }

  private static Value code(Stimulus stimulus, int[] literals) {
    return Value.generate(literals.length, bit -> (int) stimulus.value(literals[bit]) & 1);
  }
}
