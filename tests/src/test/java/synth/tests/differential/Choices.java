package synth.tests.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import synth.base.Budget;

/**
 * The decisions behind one random design. A generator makes 0 its simplest choice, so dropping or
 * zeroing recorded choices and generating again gives a smaller design that is still valid.
 */
public final class Choices {
  /** Stretches up to this long, about one small statement, are tried at every position. */
  private static final int LONGEST_PHRASE = 24;

  private final SplittableRandom random;
  private final List<Integer> script;
  private final List<Integer> made = new ArrayList<>();

  private Choices(SplittableRandom random, List<Integer> script) {
    this.random = random;
    this.script = script;
  }

  public static Choices seeded(long seed) {
    return new Choices(new SplittableRandom(seed), List.of());
  }

  /** Repeats the given choices, and then always makes the simplest. */
  public static Choices replay(List<Integer> script) {
    return new Choices(null, script);
  }

  public int below(int bound) {
    int choice =
        random != null
            ? random.nextInt(bound)
            : made.size() < script.size() ? script.get(made.size()) % bound : 0;
    made.add(choice);
    return choice;
  }

  public int between(int low, int high) {
    return low + below(high - low + 1);
  }

  /** True once in {@code times}. */
  public boolean oneIn(int times) {
    return below(times) == times - 1;
  }

  public <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }

  /** One of the blank-separated words. */
  public String word(String words) {
    return pick(List.of(words.split(" ")));
  }

  /** Text that repeats at least once, and on average about {@code times} times. */
  public String some(int times, Supplier<String> part) {
    StringBuilder text = new StringBuilder(part.get());
    for (int count = 1; count < 2 * times && below(times) != 0; count++) {
      text.append(part.get());
    }
    return text.toString();
  }

  /** The fewest and simplest choices found that still fail. */
  public Choices shrink(Budget trials, Predicate<Choices> fails) {
    List<Integer> best = List.copyOf(made);
    for (List<Integer> before = List.of(); !best.equals(before); ) {
      before = best;
      for (int span = best.size(); span > 0; span = span > LONGEST_PHRASE ? span / 2 : span - 1) {
        int step = span > LONGEST_PHRASE ? span : 1;
        for (int end = best.size(); end >= span; end = Math.min(end - step, best.size())) {
          best = simplified(best, end - span, end, trial -> trials.spend(1) && fails.test(trial));
        }
      }
    }
    return replay(best);
  }

  /** The choices with a stretch dropped or zeroed, if that is simpler and still fails. */
  private static List<Integer> simplified(
      List<Integer> choices, int from, int to, Predicate<Choices> fails) {
    List<Integer> dropped = new ArrayList<>(choices);
    dropped.subList(from, to).clear();
    List<Integer> zeroed = new ArrayList<>(choices);
    Collections.fill(zeroed.subList(from, to), 0);
    for (List<Integer> script : List.of(dropped, zeroed)) {
      Choices trial = replay(script);
      if (!script.equals(choices) && fails.test(trial) && weight(trial.made) < weight(choices)) {
        return List.copyOf(trial.made);
      }
    }
    return choices;
  }

  private static long weight(List<Integer> choices) {
    return choices.size() + choices.stream().filter(choice -> choice != 0).count();
  }
}
