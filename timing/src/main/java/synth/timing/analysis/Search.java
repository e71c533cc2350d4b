package synth.timing.analysis;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;

/** The arrivals and checks under some exceptions, once the time borrowed at latches has settled. */
record Search(Arrivals arrivals, List<Check> checks) {
  /** How many latches in a row may borrow from each other. */
  private static final int MAX_ROUNDS = 16;

  static Search run(Analysis analysis, Delays delays, Exceptions exceptions) {
    Int2DoubleMap borrowed = new Int2DoubleOpenHashMap();
    for (int round = 1; ; round++) {
      Search search = run(analysis, delays, exceptions, borrowed);
      Int2DoubleMap next = search.borrowed();
      if (round == MAX_ROUNDS || next.equals(borrowed)) {
        return search;
      }
      borrowed = next;
    }
  }

  static Search run(
      Analysis analysis, Delays delays, Exceptions exceptions, Int2DoubleMap borrowed) {
    Arrivals arrivals = new Arrivals(analysis, delays, exceptions, borrowed);
    return new Search(arrivals, Checks.of(analysis, delays, exceptions, arrivals));
  }

  /**
   * For each edge of the data pin of each latch that lends time, how long after the clock's own
   * edge the data passes. Uncertainty makes a latch lend sooner, but does not delay the data.
   */
  Int2DoubleMap borrowed() {
    Int2DoubleMap borrowed = new Int2DoubleOpenHashMap();
    for (Check check : checks) {
      int node = Step.node(check.pin(), arrivals.nodeOf(check.entry()) % 2);
      if (check.borrowed() > 0) {
        borrowed.mergeDouble(node, check.borrowed() - check.uncertainty(), Math::max);
      }
    }
    return borrowed;
  }

  /** The check with the least slack at each endpoint. */
  List<Check> worstByEndpoint() {
    Int2ObjectMap<Check> worst = new Int2ObjectLinkedOpenHashMap<>();
    for (Check check : checks) {
      Check known = worst.get(check.pin());
      if (known == null
          || check.slack() < known.slack()
          || (check.slack() == known.slack() && check.borrowed() > known.borrowed())) {
        worst.put(check.pin(), check);
      }
    }
    return List.copyOf(worst.values());
  }
}
