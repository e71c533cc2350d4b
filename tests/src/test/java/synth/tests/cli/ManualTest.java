package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Keeps the help that the manual quotes true. {@code -Dsynth.update.docs=true} rewrites it. */
class ManualTest {
  private static final Pattern QUOTED =
      Pattern.compile("```text\n(\\$ synth |synth> )([^\n]*)\n.*?```", Pattern.DOTALL);

  @ParameterizedTest
  @ValueSource(strings = {"command-line.md", "scripts.md"})
  void quotedHelpIsWhatTheToolPrints(String name, @TempDir Path folder) throws IOException {
    Path page = Harness.ROOT.resolve("docs").resolve(name);
    String text = Files.readString(page);
    assertTrue(QUOTED.matcher(text).find());
    String fresh =
        QUOTED
            .matcher(text)
            .replaceAll(block -> Matcher.quoteReplacement(rerun(block, new Harness(folder))));
    if (Boolean.getBoolean("synth.update.docs")) {
      Files.writeString(page, fresh);
    }
    assertEquals(
        fresh, Files.readString(page), "stale; run this test with -Dsynth.update.docs=true");
  }

  private static String rerun(MatchResult block, Harness harness) {
    Harness.Result result =
        block.group(1).startsWith("$")
            ? harness.synth(block.group(2))
            : harness.script(block.group(2));
    return "```text\n"
        + block.group(1)
        + block.group(2)
        + "\n"
        + result.succeeds().output().strip()
        + "\n```";
  }
}
