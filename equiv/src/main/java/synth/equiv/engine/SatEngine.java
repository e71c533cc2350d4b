package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.sat.ConfirmedSolver;
import synth.logic.sat.Sat4jSolver;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;

/**
 * Tries a question on the gates near it first, and on its whole cone if that gives up. Either way,
 * "unsatisfiable" is SAT4J's answer.
 */
public final class SatEngine {
  /** The general solver slows down as it collects the cones of unrelated questions. */
  private static final int QUESTIONS_PER_SOLVER = 30;

  /** The conflicts that one question may cost in each solver; 0 leaves the general one out. */
  public record Limits(int quick, int general) {}

  private final Aig aig;
  private final Solver quick;
  private @Nullable Solver general;
  private int generalQuestions;
  private IntList answer = IntList.of();

  public SatEngine(Aig aig) {
    this.aig = aig;
    quick = new ConfirmedSolver(aig);
  }

  /** Looks for inputs that make both literals true. */
  public Verdict solve(int first, int second, Limits limits) {
    Budget.checkInterrupt();
    Verdict verdict = ask(quick, first, second, limits.quick());
    if (verdict != Verdict.UNDECIDED || limits.general() == 0) {
      return verdict;
    }
    if (general == null || ++generalQuestions % QUESTIONS_PER_SOLVER == 0) {
      general = new Sat4jSolver(aig);
    }
    return ask(general, first, second, limits.general());
  }

  private Verdict ask(Solver solver, int first, int second, int conflictLimit) {
    Verdict verdict = solver.solve(first, second, conflictLimit);
    answer = verdict == Verdict.SATISFIABLE ? solver.model() : IntList.of();
    return verdict;
  }

  /** Looks for inputs under which two literals differ. */
  public Verdict differ(int first, int second, Limits limits) {
    Verdict oneWay = solve(first, Aig.not(second), limits);
    return oneWay == Verdict.UNSATISFIABLE ? solve(Aig.not(first), second, limits) : oneWay;
  }

  /** The {@linkplain Solver#model model} of the last satisfying answer. */
  public IntList answer() {
    return answer;
  }
}
