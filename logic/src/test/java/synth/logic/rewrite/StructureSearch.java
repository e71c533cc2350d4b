package synth.logic.rewrite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import synth.logic.RandomAigs;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.edit.Acceptance;
import synth.logic.edit.AigEditor;
import synth.logic.edit.EditableAig;
import synth.logic.edit.LevelLimits;
import synth.logic.edit.Move;
import synth.logic.resub.GuidedResubstitution;
import synth.logic.truth.Truth6;

/**
 * Prints the resource that {@link StructureTable} reads. For each class it starts from random
 * expansions of the function, walks by noisy resubstitution, and keeps the best structures it
 * meets.
 */
public final class StructureSearch {
  private static final int STARTS = 40;
  private static final int STEPS = 30;
  private static final int SMALLEST_KEPT = 15;
  private static final int SHALLOWER_KEPT = 3;

  private StructureSearch() {}

  public static void main(String[] args) {
    Npn4 classes = new Npn4();
    System.out.println(StructureTable.HEADER);
    for (int index = 0; index < classes.classCount(); index++) {
      List<Aig> best = select(explore(classes.representative(index)));
      System.out.println(
          best.stream().map(StructureSearch::encode).collect(Collectors.joining(" ")));
    }
  }

  private static List<Aig> explore(long truth) {
    Map<String, Aig> found = new LinkedHashMap<>();
    SplittableRandom random = new SplittableRandom(truth);
    for (int start = 0; start < STARTS; start++) {
      Aig aig = new Aig();
      Aigs.addInputs(aig, Npn4.VARIABLES);
      aig.addOutput(expand(aig, truth, random));
      EditableAig network = new EditableAig(aig);
      AigEditor editor = new AigEditor(network, LevelLimits.none(aig), start);
      Move move =
          new GuidedResubstitution(network, new GuidedResubstitution.Options(150, 30, 3, 1, 0));
      for (int step = 0; step < STEPS; step++) {
        editor.run(move, new Acceptance(true, step % 3 == 1 ? 5 : 0.9));
        Aig result = network.toAig();
        found.putIfAbsent(functions(result), result);
      }
    }
    return new ArrayList<>(found.values());
  }

  /** Shannon's or Davio's expansion about a random variable. */
  private static int expand(Aig aig, long truth, SplittableRandom random) {
    if (truth == 0 || truth == -1) {
      return (int) -truth;
    }
    int variable = random.nextInt(Npn4.VARIABLES);
    long low = Truth6.cofactor0(truth, variable);
    long high = Truth6.cofactor1(truth, variable);
    int input = aig.input(variable);
    if (low == high) {
      return expand(aig, truth, random);
    } else if (random.nextInt(4) == 0) {
      int phase = random.nextInt(2);
      int change = aig.and(input ^ phase, expand(aig, low ^ high, random));
      return aig.xor(expand(aig, phase == 0 ? low : high, random), change);
    }
    return aig.mux(input, expand(aig, high, random), expand(aig, low, random));
  }

  /** Names a structure by the set of functions that its nodes compute. */
  private static String functions(Aig aig) {
    return Arrays.toString(
        Arrays.stream(RandomAigs.allTruthTables(aig))
            .mapToLong(table -> table[0])
            .sorted()
            .toArray());
  }

  private static List<Aig> select(List<Aig> found) {
    found.sort(Comparator.comparingInt(Aig::andCount).thenComparingInt(Aigs::depth));
    Aig first = found.get(0);
    List<Aig> kept = new ArrayList<>();
    found.stream()
        .filter(aig -> aig.andCount() == first.andCount())
        .limit(SMALLEST_KEPT)
        .forEach(kept::add);
    found.stream()
        .filter(aig -> aig.andCount() == first.andCount() + 1)
        .filter(
            aig ->
                Aigs.depth(aig) < Aigs.depth(first)
                    || (kept.size() < 8
                        && first.andCount() > 1
                        && Aigs.depth(aig) == Aigs.depth(first)))
        .limit(SHALLOWER_KEPT)
        .forEach(kept::add);
    return kept;
  }

  private static String encode(Aig aig) {
    StringBuilder word = new StringBuilder();
    for (int node = 1 + Npn4.VARIABLES; node < aig.nodeCount(); node++) {
      word.append(Character.forDigit(aig.fanin0(node), StructureTable.RADIX));
      word.append(Character.forDigit(aig.fanin1(node), StructureTable.RADIX));
    }
    return word.append(Character.forDigit(aig.output(0), StructureTable.RADIX)).toString();
  }
}
