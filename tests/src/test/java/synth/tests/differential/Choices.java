package synth.tests.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The decisions behind one random design. A generator makes 0 its simplest choice, so dropping or
 * zeroing recorded choices and generating again gives a smaller design that is still valid.
 */
public final class Choices {
  private static final int MOST_SHRINK_TRIALS = 400;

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
  public Choices shrink(Predicate<Choices> fails) {
    List<Integer> best = List.copyOf(made);
    int trials = 0;
    for (int span = Integer.highestOneBit(best.size()); span > 0; span /= 2) {
      for (int end = best.size();
          end >= span && trials < MOST_SHRINK_TRIALS;
          end = Math.min(end - span, best.size())) {
        for (boolean drop : new boolean[] {true, false}) {
          List<Integer> script = new ArrayList<>(best);
          if (drop) {
            script.subList(end - span, end).clear();
          } else {
            Collections.fill(script.subList(end - span, end), 0);
          }
          Choices trial = replay(script);
          if (!script.equals(best)
              && ++trials > 0
              && fails.test(trial)
              && weight(trial.made) < weight(best)) {
            best = List.copyOf(trial.made);
            break;
          }
        }
      }
    }
    return replay(best);
  }

  private static long weight(List<Integer> choices) {
    return choices.size() + choices.stream().filter(choice -> choice != 0).count();
  }
}
