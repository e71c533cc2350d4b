package synth.tests.differential.chip;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Budget;
import synth.tests.Harness;
import synth.tests.differential.Choices;

/** The properties {@code synth.chips} and {@code synth.seed} make a longer or another run. */
class RandomChipTest {
  private static final int BATCH = 25;

  @Test
  void netlistsSimulateLikeTheirSources(@TempDir Path folder) {
    long first = Long.getLong("synth.seed", 0);
    long end = first + Integer.getInteger("synth.chips", 4 * BATCH);
    int mostFailures = Integer.getInteger("synth.failures", 3);
    List<String> failures = new ArrayList<>();
    for (long start = first; start < end && failures.size() < mostFailures; start += BATCH) {
      ChipBatch batch = new ChipBatch(new Harness(folder.resolve("batch")), start / BATCH);
      Map<ChipBatch.Chip, Choices> chips = new LinkedHashMap<>();
      for (long seed = start; seed < Math.min(start + BATCH, end); seed++) {
        Choices choices = Choices.seeded(seed);
        chips.put(batch.chip(choices, "chip" + seed), choices);
      }
      batch.run(List.copyOf(chips.keySet())).keySet().stream()
          .limit(mostFailures - failures.size())
          .forEach(chip -> failures.add(shrunk(batch, chips.get(chip), chip.top())));
    }
    assertEquals("", String.join("\n", failures));
  }

  private static String shrunk(ChipBatch batch, Choices failing, String top) {
    Choices small =
        failing.shrink(
            new Budget(Integer.getInteger("synth.shrink", 300)),
            trial -> !batch.run(List.of(batch.chip(trial, top))).isEmpty());
    ChipBatch.Chip chip = batch.chip(small, top);
    return top + ": " + batch.run(List.of(chip)).get(chip) + "\n" + batch.preamble() + chip;
  }
}
