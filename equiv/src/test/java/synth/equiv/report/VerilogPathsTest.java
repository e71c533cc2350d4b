package synth.equiv.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.SourceFile;

class VerilogPathsTest {
  @Test
  void onlyWhatTheSourcesEscapeIsEscaped() {
    VerilogPaths paths =
        new VerilogPaths(List.of(new SourceFile("m.v", "reg [1:0] \\a.b ; cell \\r[3] ();")));
    assertEquals("lane[0].u.r[2]", paths.path("lane[0].u.r[2]"));
    assertEquals("u.\\a.b [1]", paths.path("u.a.b[1]"));
    assertEquals("\\r[3] .Q", paths.path("r[3].Q"));
    assertEquals("a.bc", paths.path("a.bc"));
  }
}
