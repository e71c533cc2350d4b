package synth.tests.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Budget;
import synth.tests.Harness;
import synth.tests.differential.Comparison.Language;

/**
 * Random designs against outside simulators, which share no front end with us. The properties
 * {@code synth.designs} and {@code synth.seed} make a longer or another run.
 */
class DifferentialTest {
  private static final int BATCH = 25;
  private static final int MOST_FAILURES = 3;
  private static final int SHRINK_TRIALS = 1000;

  @TempDir Path folder;

  @Test
  void verilogNetlistsSimulateLikeTheirSource() {
    assertEquals("", failures(Language.VERILOG, Integer.getInteger("synth.designs", 150)));
  }

  @Test
  void systemVerilogNetlistsSimulateLikeTheirSource() {
    assertEquals(
        "",
        failures(
            Language.SYSTEM_VERILOG,
            Math.max(BATCH, Integer.getInteger("synth.designs", 0) / 100)));
  }

  @Test
  void aFailureShrinksToASmallDesign() {
    Choices choices = Choices.seeded(0);
    for (int seed = 1; !RandomVerilog.module(choices, "m").contains("casez"); seed++) {
      choices = Choices.seeded(seed);
    }
    String small =
        RandomVerilog.module(
            choices.shrink(
                new Budget(100_000), trial -> RandomVerilog.module(trial, "m").contains("casez")),
            "m");
    assertTrue(small.contains("casez") && small.lines().count() < 20, small);
  }

  private String failures(Language language, int count) {
    Comparison comparison = new Comparison(new Harness(folder), language);
    long first = Long.getLong("synth.seed", 0);
    List<String> failures = new ArrayList<>();
    for (long start = first;
        start < first + count && failures.size() < MOST_FAILURES;
        start += BATCH) {
      long seed = start;
      int variant = (int) (seed / BATCH);
      List<Choices> batch =
          LongStream.range(seed, Math.min(seed + BATCH, first + count))
              .mapToObj(Choices::seeded)
              .toList();
      comparison.run(batch, variant).entrySet().stream()
          .limit(MOST_FAILURES)
          .forEach(
              failure ->
                  failures.add(
                      "seed "
                          + (seed + failure.getKey())
                          + ": "
                          + failure.getValue()
                          + "\n"
                          + shrunk(
                              comparison,
                              batch.get(failure.getKey()),
                              seed + failure.getKey(),
                              variant)));
    }
    return String.join("\n", failures);
  }

  /** Verilator takes seconds for each trial, so its failures are shown whole. */
  private static String shrunk(Comparison comparison, Choices failing, long seed, int variant) {
    Choices shown =
        comparison.language() == Language.VERILOG
            ? failing.shrink(
                new Budget(SHRINK_TRIALS),
                trial -> !comparison.run(List.of(trial), variant).isEmpty())
            : Choices.seeded(seed);
    return comparison.language().generator.apply(shown, "failing");
  }
}
