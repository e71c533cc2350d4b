package synth.gateopt.anneal.move;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import synth.gateopt.template.TemplateIndex;
import synth.logic.aig.Simulation;

/** Remembers recent searches for templates, as most windows ask for one of a few functions. */
final class TemplateSearches {
  private static final int MAX_FUNCTIONS = 48;
  private static final int SLOT_BITS = 12;

  private record Search(TemplateIndex index, long on, long off, double maxArea, int[] functions) {}

  private final @Nullable Search[] searches = new Search[1 << SLOT_BITS];
  private final int[] found = new int[MAX_FUNCTIONS];

  /** The functions that {@link TemplateIndex#find} gives, and perhaps larger ones after them. */
  @SuppressWarnings("ReferenceEquality")
  int[] find(TemplateIndex index, long on, long off, double maxArea) {
    int slot =
        (int) (Simulation.signature(Simulation.signature(0, on), off) >>> (Long.SIZE - SLOT_BITS));
    Search search = searches[slot];
    if (search == null
        || search.index != index
        || search.on != on
        || search.off != off
        || (search.maxArea < maxArea && search.functions.length < MAX_FUNCTIONS)) {
      search =
          new Search(
              index, on, off, maxArea, Arrays.copyOf(found, index.find(on, off, maxArea, found)));
      searches[slot] = search;
    }
    return search.functions;
  }
}
