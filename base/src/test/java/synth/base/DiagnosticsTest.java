package synth.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
  private final Diagnostics diagnostics = new Diagnostics();
  private final Location place = new SourceFile("a.v", "module m;\n\twire x\n").locate(16);

  @Test
  void showsTheLineWithACaretOnceAtEachPlace() {
    diagnostics.warning(place, "odd", "'x' is odd");
    diagnostics.warning(place, "odd", "'x' is odd");
    assertEquals(
        List.of("a.v:2:7: warning: 'x' is odd [odd]\n\twire x\n\t     ^"),
        diagnostics.all().stream().map(Diagnostic::render).toList());
  }

  @Test
  void aWarningCanBeSilencedOrMadeAnError() {
    diagnostics.silence(warning -> warning.name().equals("quiet"));
    diagnostics.promote(warning -> warning.name().equals("loud"));
    diagnostics.warning(place, "quiet", "one");
    diagnostics.warning(place, "loud", "two");
    assertEquals(
        List.of(new Diagnostic(Diagnostic.Severity.ERROR, place, "loud", "two")),
        diagnostics.all());
    assertEquals(1, diagnostics.errorCount());
  }

  @Test
  void suggestsOnlyNearNames() {
    assertEquals(
        "; did you mean 'clock'?", Spelling.suggestion("clokc", List.of("reset", "clock")));
    assertEquals("", Spelling.suggestion("data", List.of("reset", "clock")));
  }
}
