package synth.tests.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Damaged sources are built or refused, but never crash the tool. */
class MutationTest {
  private static final int ROUNDS =
      Integer.getInteger("synth.fuzz.rounds", 6 * LanguageTest.names().size());
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.");

  @TempDir Path folder;

  @Test
  void damagedSourcesNeverCrash() throws IOException {
    Harness harness =
        new Harness(folder)
            .write("entity.vhd", Comparison.entity(256))
            .write("rom.txt", LanguageTest.ROM);
    Random random = new Random(1);
    List<String> crashes = new ArrayList<>();
    for (String name : LanguageTest.names()) {
      List<String> tokens =
          TOKEN
              .matcher(LanguageTest.design(name).replaceAll("-- .*", ""))
              .results()
              .map(found -> found.group())
              .toList();
      for (int round = 0; round * LanguageTest.names().size() < ROUNDS; round++) {
        Harness.Result result =
            harness
                .write("design.vhd", mutate(tokens, random))
                .synth(
                    "check entity.vhd design.vhd -top dut -max-loop-iterations 500 -max-recursion 50");
        if (result.status() > 1) {
          crashes.add(
              name
                  + " "
                  + round
                  + ": "
                  + result
                      .output()
                      .lines()
                      .filter(line -> line.contains("Exception") || line.contains("at synth"))
                      .limit(3)
                      .toList());
        }
      }
    }
    assertEquals(List.of(), crashes);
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
