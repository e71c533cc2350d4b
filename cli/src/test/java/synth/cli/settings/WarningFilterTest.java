package synth.cli.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.base.Diagnostic;
import synth.base.Location;
import synth.base.SourceFile;

class WarningFilterTest {
  private static final String TEXT =
      """
      module first;
        /*
        module second; */
      endmodule
      `define BETWEEN
      architecture rtl of second is begin
        u :
          entity work.first;
      """;

  @ParameterizedTest
  @CsvSource({
    "latch, 12345678",
    "other, ''",
    "latch@first, 1234",
    "la*@second, 678",
    "*@top.v, 12345678",
    "*@ip/*.v, 12345678",
    "*@op.v, ''"
  })
  void aWaiverCoversItsLines(String waiver, String lines) {
    SourceFile file = new SourceFile("chip/ip/top.v", TEXT);
    WarningFilter filter = WarningFilter.parse(waiver);
    assertEquals(
        lines,
        IntStream.rangeClosed(1, 8)
            .filter(
                line ->
                    filter.test(
                        new Diagnostic(
                            Diagnostic.Severity.WARNING, new Location(file, line, 1), "latch", "")))
            .mapToObj(String::valueOf)
            .collect(Collectors.joining()));
  }
}
