package synth.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingRunTest {
  @Test
  void everyJobSucceeds(@TempDir Path folder) throws IOException {
    StringWriter messages = new StringWriter();
    int status = TrainingRun.run(folder, new PrintWriter(messages));
    assertEquals(0, status, messages.toString());
  }
}
