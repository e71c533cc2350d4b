package synth.passes.fsm;

/**
 * How long to search for the codes of a machine.
 *
 * @param runs how many annealing runs are made, each from other codes
 * @param coverMoves a run's moves for each state, judged by the literals of a sum of products
 * @param gateMoves its further moves for each state, judged by the gates of multi-level logic
 * @param finalists how many results are compared by mapping the whole module
 */
public record EncodingBudget(int runs, int coverMoves, int gateMoves, int finalists) {
  public static final EncodingBudget BRIEF =
      new EncodingBudget(
          /* runs= */ 1, /* coverMoves= */ 5, /* gateMoves= */ 0, /* finalists= */ 1);
  public static final EncodingBudget QUICK =
      new EncodingBudget(
          /* runs= */ 2, /* coverMoves= */ 30, /* gateMoves= */ 2, /* finalists= */ 1);
  public static final EncodingBudget THOROUGH =
      new EncodingBudget(
          /* runs= */ 8, /* coverMoves= */ 100, /* gateMoves= */ 20, /* finalists= */ 3);
}
