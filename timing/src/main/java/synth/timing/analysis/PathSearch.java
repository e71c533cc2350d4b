package synth.timing.analysis;

import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.slot;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.timing.constraints.MinMax;
import synth.timing.exceptions.ExceptionTags;

/** The arrivals and checks under some exceptions, once the time borrowed at latches has settled. */
record PathSearch(Request request, TaggedArrivals arrivals, List<TimingCheck> checks) {
  /** How many latches in a row may borrow from each other. */
  private static final int MAX_ROUNDS = 64;

  /**
   * @param withUnconstrained whether paths that nothing constrains get checks of infinite slack
   * @param prunes whether only the worst path to each endpoint is needed
   */
  record Request(
      TimingContext context,
      MinMax analysis,
      ExceptionTags tags,
      boolean withUnconstrained,
      boolean prunes) {
    /** For the worst constrained path to each endpoint. */
    static Request of(TimingContext context, MinMax analysis) {
      ExceptionTags tags =
          new ExceptionTags(
              context.exceptions.rules(), analysis, null, /* keepsFalsePaths= */ false);
      return new Request(
          context, analysis, tags, /* withUnconstrained= */ false, /* prunes= */ true);
    }
  }

  static PathSearch run(Request request) {
    Map<Startpoints.LatchInput, Double> borrowed = Map.of();
    for (int round = 1; ; round++) {
      PathSearch search = run(request, borrowed);
      Map<Startpoints.LatchInput, Double> next = search.borrowed();
      if (round == MAX_ROUNDS || next.equals(borrowed)) {
        return search;
      }
      borrowed = next;
    }
  }

  static PathSearch run(Request request, Map<Startpoints.LatchInput, Double> borrowed) {
    TaggedArrivals arrivals = new TaggedArrivals(request, borrowed);
    return new PathSearch(request, arrivals, EndpointChecks.of(request, arrivals));
  }

  /**
   * For each latch that lends time, how long after the opening edge's early arrival the data
   * passes.
   */
  Map<Startpoints.LatchInput, Double> borrowed() {
    Map<Startpoints.LatchInput, Double> borrowed = new HashMap<>();
    for (TimingCheck check : checks) {
      if (check.borrowed() > 0) {
        borrowed.merge(
            new Startpoints.LatchInput(
                slot(check.point(), edgeOf(arrivals.slotOf(check.entry()))),
                check.capture().edge()),
            check.borrowed() - check.uncertainty() + check.pessimism(),
            Math::max);
      }
    }
    return borrowed;
  }

  /** The check with the least slack at each endpoint. */
  static List<TimingCheck> worstByEndpoint(List<TimingCheck> checks) {
    Int2ObjectMap<TimingCheck> worst = new Int2ObjectLinkedOpenHashMap<>();
    for (TimingCheck check : checks) {
      TimingCheck known = worst.get(check.point());
      if (known == null
          || check.slack() < known.slack()
          || (check.slack() == known.slack() && check.borrowed() > known.borrowed())) {
        worst.put(check.point(), check);
      }
    }
    return List.copyOf(worst.values());
  }
}
