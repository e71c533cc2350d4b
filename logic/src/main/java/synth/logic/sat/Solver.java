package synth.logic.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.logic.aig.Aig;

/** Answers satisfiability questions about the literals of one and-inverter graph. */
public interface Solver {
  /** Looks for inputs that make both literals true. The limit is for this question alone. */
  Verdict solve(int first, int second, int conflictLimit);

  /**
   * Looks for inputs under which two literals differ, so unsatisfiable means that they are equal.
   */
  default Verdict differ(int first, int second, int conflictLimit) {
    Verdict oneWay = solve(first, Aig.not(second), conflictLimit);
    return oneWay == Verdict.UNSATISFIABLE ? solve(Aig.not(first), second, conflictLimit) : oneWay;
  }

  /**
   * Input values that suffice for the last satisfying answer: twice an input's index, plus one if
   * it is 0. The next question may overwrite the list.
   */
  IntArrayList model();

  /** The assignments made in all questions so far, as a measure of effort. */
  long work();
}
