package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.sat.AigSolver;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Verdict;

/**
 * Puts a question to the quick circuit solver first, and to the general solver if that gives up.
 */
public final class SatEngine {
  /** The general solver slows down as it collects the cones of unrelated questions. */
  private static final int QUESTIONS_PER_SOLVER = 30;

  /** The conflicts that one question may cost in each solver; 0 leaves the general one out. */
  public record Limits(int quick, int general) {}

  private final Aig aig;
  private final CircuitSolver quick;
  private final IntArrayList answer = new IntArrayList();
  private @Nullable AigSolver general;
  private int generalQuestions;

  public SatEngine(Aig aig) {
    this.aig = aig;
    quick = new CircuitSolver(aig);
  }

  /** Looks for inputs that make both literals true. */
  public Verdict solve(int first, int second, Limits limits) {
    Budget.checkInterrupt();
    answer.clear();
    Verdict verdict = quick.solve(first, second, limits.quick());
    if (verdict == Verdict.SATISFIABLE) {
      answer.addAll(quick.model());
    }
    if (verdict != Verdict.UNDECIDED || limits.general() == 0) {
      return verdict;
    }
    if (general == null || ++generalQuestions % QUESTIONS_PER_SOLVER == 0) {
      general = new AigSolver(aig);
    }
    verdict = general.solve(limits.general(), first, second);
    if (verdict == Verdict.SATISFIABLE) {
      for (int input : FaninCone.of(aig, first, second).inputs()) {
        int literal = Aig.literal(input, false);
        answer.add(2 * aig.inputIndex(input) + (general.value(literal) ? 0 : 1));
      }
    }
    return verdict;
  }

  /** Looks for inputs under which two literals differ. */
  public Verdict differ(int first, int second, Limits limits) {
    Verdict oneWay = solve(first, Aig.not(second), limits);
    return oneWay == Verdict.UNSATISFIABLE ? solve(Aig.not(first), second, limits) : oneWay;
  }

  /** The inputs that the last satisfying answer needs: twice an index, plus one for the value 0. */
  public IntList answer() {
    return answer;
  }
}
