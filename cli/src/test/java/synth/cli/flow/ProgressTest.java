package synth.cli.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Workers;
import synth.equiv.Equivalence;
import synth.equiv.guide.Guide;

class ProgressTest {
  @Test
  void aProofSaysHowManyPointsAreOpen(@TempDir Path folder) throws IOException {
    Session session = new Session(diagnostic -> {});
    String design = "module m(input [7:0] a, b, output [7:0] y); assign y = a + b; endmodule";
    session.read(List.of(Files.writeString(folder.resolve("m.v"), design)));
    session.build("", Map.of());
    session.optimize();
    List<String> heard = new ArrayList<>();
    Equivalence.check(
        session.design().rtl(),
        session.design().current(),
        session.library(),
        Guide.NONE,
        new Workers(1, heard::add));
    assertTrue(
        heard.get(1).matches("group 1 of 1, round 1 of \\d, [1-8] points open"), heard.get(1));
  }

  @Test
  void aLogHearsWhichPartOfWhichPassIsRunning() throws IOException {
    PipedReader log = new PipedReader(1 << 20);
    PrintWriter out = new PrintWriter(new PipedWriter(log));
    try (Progress progress =
        new Progress(out, /* isTerminal= */ false, Duration.ofMillis(20), "optimising")) {
      new Workers(4, progress).shareOf(2).begin("tune").progress().accept("sweep 2 of 9");
      String note =
          new BufferedReader(log)
              .lines()
              .filter(line -> line.contains("sweep"))
              .findFirst()
              .orElseThrow();
      assertEquals(
          "synth: note: optimising: N s, tune, sweep 2 of 9", note.replaceFirst("\\d+", "N"));
    }
  }
}
