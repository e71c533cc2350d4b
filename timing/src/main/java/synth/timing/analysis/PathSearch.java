package synth.timing.analysis;

import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.slot;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;

/** The arrivals and checks under some exceptions, once the time borrowed at latches has settled. */
record PathSearch(TaggedArrivals arrivals, List<SetupCheck> checks) {
  /** How many latches in a row may borrow from each other. */
  private static final int MAX_ROUNDS = 16;

  static PathSearch run(TimingContext context, DelayCalculator delays, ExceptionTags exceptions) {
    Int2DoubleMap borrowed = new Int2DoubleOpenHashMap();
    for (int round = 1; ; round++) {
      PathSearch search = run(context, delays, exceptions, borrowed);
      Int2DoubleMap next = search.borrowed();
      if (round == MAX_ROUNDS || next.equals(borrowed)) {
        return search;
      }
      borrowed = next;
    }
  }

  static PathSearch run(
      TimingContext context,
      DelayCalculator delays,
      ExceptionTags exceptions,
      Int2DoubleMap borrowed) {
    TaggedArrivals arrivals = new TaggedArrivals(context, delays, exceptions, borrowed);
    return new PathSearch(arrivals, SetupChecks.of(context, delays, exceptions, arrivals));
  }

  /**
   * For each edge of the data pin of each latch that lends time, how long after the clock's own
   * edge the data passes. Uncertainty makes a latch lend sooner, but does not delay the data.
   */
  Int2DoubleMap borrowed() {
    Int2DoubleMap borrowed = new Int2DoubleOpenHashMap();
    for (SetupCheck check : checks) {
      int slot = slot(check.pin(), edgeOf(arrivals.slotOf(check.entry())));
      if (check.borrowed() > 0) {
        borrowed.mergeDouble(slot, check.borrowed() - check.uncertainty(), Math::max);
      }
    }
    return borrowed;
  }

  /** The check with the least slack at each endpoint. */
  List<SetupCheck> worstByEndpoint() {
    Int2ObjectMap<SetupCheck> worst = new Int2ObjectLinkedOpenHashMap<>();
    for (SetupCheck check : checks) {
      SetupCheck known = worst.get(check.pin());
      if (known == null
          || check.slack() < known.slack()
          || (check.slack() == known.slack() && check.borrowed() > known.borrowed())) {
        worst.put(check.pin(), check);
      }
    }
    return List.copyOf(worst.values());
  }
}
