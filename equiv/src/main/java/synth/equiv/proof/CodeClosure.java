package synth.equiv.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import synth.equiv.engine.Oracle;
import synth.equiv.engine.Stimulus;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Machine;
import synth.equiv.match.Pairing;
import synth.equiv.match.Product;
import synth.equiv.model.StateBit;
import synth.ir.Value;
import synth.ir.annotation.StateEncoding;
import synth.logic.aig.Aig;
import synth.logic.sat.Verdict;

/**
 * Gives guessed machines every pair of codes that a clock edge can lead to from those they have.
 */
public final class CodeClosure {
  private static final Oracle.Limits LIMITS = new Oracle.Limits(1000, 10_000);

  private CodeClosure() {}

  /** There is no result if the pairs stop looking like an encoding. */
  public static Optional<Correspondence> of(Pairing pairing, Correspondence start) {
    Correspondence current = start;
    while (current.machines().stream().allMatch(Machine::isPlausible)) {
      Product product = new Product(pairing, current);
      List<Machine> grown =
          current.machines().stream().map(machine -> withSuccessors(product, machine)).toList();
      if (grown.equals(current.machines())) {
        return Optional.of(current);
      }
      current = new Correspondence(current.links(), grown);
    }
    return Optional.empty();
  }

  private static Machine withSuccessors(Product product, Machine machine) {
    Aig aig = product.aig();
    int[] olds = nextValues(aig, machine.oldBits(), product::referenceControls);
    int[] news = nextValues(aig, machine.newBits(), product::candidateControls);
    List<StateEncoding.Codes> codes = new ArrayList<>(machine.codes());
    Machine grown = machine;
    Oracle oracle = new Oracle(aig);
    while (grown.isPlausible()
        && oracle.solve(Aig.not(Points.landsOnCodes(product, grown)), Aig.TRUE, LIMITS)
            == Verdict.SATISFIABLE) {
      Stimulus stimulus = new Stimulus(aig, codes.size());
      stimulus.runAround(oracle.answer());
      StateEncoding.Codes found =
          new StateEncoding.Codes(code(stimulus, olds), code(stimulus, news));
      if (codes.contains(found)) {
        break;
      }
      codes.add(found);
      grown = new Machine(machine.name(), machine.oldBits(), machine.newBits(), List.copyOf(codes));
    }
    return grown;
  }

  private static int[] nextValues(
      Aig aig, List<Integer> bits, IntFunction<StateBit.Controls> controlsOf) {
    return bits.stream()
        .map(controlsOf::apply)
        .mapToInt(controls -> controls.forced(aig, controls.next()).value())
        .toArray();
  }

  private static Value code(Stimulus stimulus, int[] literals) {
    return Value.generate(literals.length, bit -> (int) stimulus.value(literals[bit]) & 1);
  }
}
