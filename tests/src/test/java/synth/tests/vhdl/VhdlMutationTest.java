package synth.tests.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Damaged sources are built, or refused at a line, and never crash the tool. */
class VhdlMutationTest {
  private static final int ROUNDS = Integer.getInteger("synth.fuzz.rounds", 120);
  private static final String CHECK =
      "check entity.vhd design.vhd -top dut -max-loop-iterations 500 -max-recursion 50";
  private static final Pattern PLACED_ERROR = Pattern.compile("\\.vhd:\\d+:\\d+: error");
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.");

  @TempDir Path folder;

  @Test
  void damagedSourcesAreBuiltOrRefusedAtALine() throws IOException {
    Harness harness =
        new Harness(folder)
            .write("entity.vhd", Comparison.entity(256))
            .write("rom.txt", LanguageTest.ROM);
    Random random = new Random(1);
    List<String> names = LanguageTest.names();
    List<String> faults = new ArrayList<>();
    int built = 0;
    int pastTheParser = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String name = names.get(round % names.size());
      String source = LanguageTest.design(name).replaceAll("-- .*", "");
      if (round < names.size()) {
        harness.write("design.vhd", source).synth(CHECK).succeeds();
      }
      List<String> tokens = TOKEN.matcher(source).results().map(found -> found.group()).toList();
      Harness.Result result = harness.write("design.vhd", mutate(tokens, random)).synth(CHECK);
      if (result.status() == 0) {
        built++;
      } else if (result.status() > 1 || !PLACED_ERROR.matcher(result.output()).find()) {
        faults.add(name + " " + round + ": " + result.output().lines().limit(5).toList());
      } else if (!result.output().contains("[syntax]")) {
        pastTheParser++;
      }
    }
    assertEquals(List.of(), faults);
    assertTrue(built >= ROUNDS / 20, "only " + built + " mutants were built");
    assertTrue(
        pastTheParser >= ROUNDS / 5, "only " + pastTheParser + " were refused for their meaning");
  }

  /** Most changes swap a token for another of its kind, so that they get past the parser. */
  private static String mutate(List<String> original, Random random) {
    List<String> tokens = new ArrayList<>(original);
    int at = random.nextInt(tokens.size());
    if (random.nextInt(5) == 0) {
      tokens.remove(at);
    } else {
      while (!Character.isLetterOrDigit(tokens.get(at).charAt(0))) {
        at = random.nextInt(tokens.size());
      }
      int kind = Character.getType(tokens.get(at).charAt(0));
      List<String> alike =
          original.stream()
              .filter(token -> Character.getType(token.charAt(0)) == kind)
              .distinct()
              .toList();
      tokens.set(at, alike.get(random.nextInt(alike.size())));
    }
    return String.join("", tokens);
  }
}
