package synth.passes.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.sequential.LiveRanges;

/** Ranks a module's narrow registers, and the single bits of all, by how much logic they steer. */
final class ControlRegisters {
  private static final int NO_GROUP = -1;

  /** A control bit steers at least this many gates. */
  private static final int LEAST_STEERED = 6;

  private record Ranked(List<Integer> bits, int steeredPerBit) {}

  private ControlRegisters() {}

  /** The groups of bits, the likeliest first. */
  static List<List<Integer>> of(FlipFlops flipFlops, Aig aig, int[] readers) {
    Map<String, List<Integer>> words = new LinkedHashMap<>();
    List<List<Integer>> singles = new ArrayList<>();
    for (int bit = 0; bit < flipFlops.bits.size(); bit++) {
      words.computeIfAbsent(flipFlops.origin(bit).signalName(), name -> new ArrayList<>()).add(bit);
      singles.add(List.of(bit));
    }
    List<List<Integer>> narrow =
        words.values().stream()
            .filter(word -> word.size() > 1 && word.size() <= LiveRanges.MOST_CONTROL_BITS)
            .toList();
    List<Ranked> ranked = new ArrayList<>(rank(narrow, flipFlops, aig, readers));
    ranked.addAll(rank(singles, flipFlops, aig, readers));
    ranked.sort(Comparator.comparingInt(each -> -each.steeredPerBit * each.bits.size()));
    return ranked.stream().map(Ranked::bits).toList();
  }

  /** Counts the readers of each gate that joins a function of one group to something else. */
  private static List<Ranked> rank(
      List<List<Integer>> groups, FlipFlops flipFlops, Aig aig, int[] readers) {
    int[] owners = new int[aig.nodeCount()];
    Arrays.fill(owners, NO_GROUP);
    for (int group = 0; group < groups.size(); group++) {
      for (int bit : groups.get(group)) {
        owners[flipFlops.node(bit)] = group;
      }
    }
    int[] steered = new int[groups.size()];
    for (int node = 1; node < owners.length; node++) {
      if (aig.isAnd(node)) {
        int first = owners[Aig.node(aig.fanin0(node))];
        int second = owners[Aig.node(aig.fanin1(node))];
        if (first == second) {
          owners[node] = first;
        } else {
          credit(steered, first, readers[node]);
          credit(steered, second, readers[node]);
        }
      }
    }
    return IntStream.range(0, groups.size())
        .mapToObj(group -> new Ranked(groups.get(group), steered[group] / groups.get(group).size()))
        .filter(each -> each.steeredPerBit >= LEAST_STEERED)
        .toList();
  }

  private static void credit(int[] steered, int group, int gates) {
    if (group != NO_GROUP) {
      steered[group] += gates;
    }
  }
}
