package synth.gateopt.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import synth.gateopt.scan.ScanSetup.Shape;
import synth.ir.annotation.ScanChains.Domain;
import synth.timing.GateNetwork;

/**
 * Puts flip-flops in chains whose lengths differ by one at most, as far as domains may be mixed.
 *
 * <p>A tester pulses all clocks together, from 0 to 1 and back. A bit that a rising edge launches
 * would pass a flip-flop of the falling edge in the same pulse, so those come first on a chain.
 */
public final class ChainPlanner {
  private static final Comparator<Domain> SHIFT_ORDER =
      Comparator.comparing(Domain::isRising).thenComparing(Domain::clock);

  private ChainPlanner() {}

  /**
   * The chains, each from its input.
   *
   * @param order sorts the segments of one domain: shift registers, and single flip-flops
   */
  public static List<List<Scannable>> plan(
      List<Scannable> flipFlops, ScanSetup setup, UnaryOperator<List<List<Scannable>>> order) {
    Map<Domain, List<List<Scannable>>> byDomain = new TreeMap<>(SHIFT_ORDER);
    for (List<Scannable> segment : segments(flipFlops)) {
      byDomain.computeIfAbsent(segment.get(0).domain(), first -> new ArrayList<>()).add(segment);
    }
    Map<String, List<Scannable>> groups = new LinkedHashMap<>();
    byDomain.forEach(
        (domain, segments) ->
            order
                .apply(segments)
                .forEach(
                    groups.computeIfAbsent(groupOf(domain, setup), first -> new ArrayList<>())
                        ::addAll));
    List<List<Scannable>> lines = List.copyOf(groups.values());
    int[] counts = share(lines.stream().mapToInt(List::size).toArray(), setup);
    List<List<Scannable>> chains = new ArrayList<>();
    for (int group = 0; group < counts.length; group++) {
      List<Scannable> rest = lines.get(group);
      for (int left = counts[group]; left > 0; left--) {
        int length = longest(rest.size(), left);
        chains.add(rest.subList(0, length));
        rest = rest.subList(length, rest.size());
      }
    }
    return chains;
  }

  /** Domains of one group may share a chain. */
  private static String groupOf(Domain domain, ScanSetup setup) {
    return switch (setup.shape().mixing()) {
      case NO_MIX -> domain.edge() + " " + domain.clock();
      case MIX_EDGES -> domain.clock();
      case MIX_CLOCKS_NOT_EDGES -> domain.edge();
      case MIX_CLOCKS -> "";
    };
  }

  /** Each group gets the chains that it must have, and any others go where chains are longest. */
  private static int[] share(int[] sizes, ScanSetup setup) {
    int limit = setup.shape().maxLength();
    int[] counts = new int[sizes.length];
    int spare = setup.chainCount();
    for (int group = 0; group < sizes.length; group++) {
      counts[group] = limit == Shape.UNSET ? 1 : longest(sizes[group], limit);
      spare -= counts[group];
    }
    for (; spare > 0 && sizes.length > 0; spare--) {
      int worst = 0;
      for (int group = 1; group < sizes.length; group++) {
        if (longest(sizes[group], counts[group]) > longest(sizes[worst], counts[worst])) {
          worst = group;
        }
      }
      if (counts[worst] == sizes[worst]) {
        break;
      }
      counts[worst]++;
    }
    return counts;
  }

  private static int longest(int flipFlops, int chains) {
    return -Math.floorDiv(-flipFlops, chains);
  }

  /**
   * Each flip-flop, followed by one that loads it, and so on. A ring is cut at its first member.
   */
  private static List<List<Scannable>> segments(List<Scannable> flipFlops) {
    Map<Integer, Scannable> followers = new HashMap<>();
    flipFlops.forEach(each -> followers.putIfAbsent(each.follows(), each));
    followers.remove(GateNetwork.NONE);
    List<Scannable> heads = new ArrayList<>(flipFlops);
    heads.sort(Comparator.comparing(each -> each.equals(followers.get(each.follows()))));
    Set<Integer> placed = new HashSet<>();
    List<List<Scannable>> segments = new ArrayList<>();
    for (Scannable head : heads) {
      List<Scannable> segment = new ArrayList<>();
      for (Scannable at = head;
          at != null && placed.add(at.gate());
          at = followers.get(at.gate())) {
        segment.add(at);
      }
      if (!segment.isEmpty()) {
        segments.add(Collections.unmodifiableList(segment));
      }
    }
    return segments;
  }
}
