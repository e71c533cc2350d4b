package synth.cli.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.cli.files.InputGuard;
import synth.cli.settings.Setting;
import synth.tcl.Host;
import synth.tcl.table.ArgumentException;

class CommandLinesTest {
  private static Invocation parse(String line) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Host host = new Host(Path.of(""), Map.of(), Reader.nullReader(), nowhere, nowhere);
    return CommandLines.parse(List.of(line.split(" ")), host, new InputGuard());
  }

  @ParameterizedTest
  @CsvSource({
    "--top cpu, TOP, cpu",
    "--top=cpu, TOP, cpu",
    "-top a -top b, TOP, a b",
    "-Iinc -I more, INCLUDE, inc more",
    "+incdir+a+b, INCLUDE, a b",
    "-DW=8 +define+A=1+B, DEFINE, W=8 A=1 B",
    "-D X=${HOME}@y, DEFINE, X=${HOME}@y",
    "-D --x, DEFINE, --x",
    "-PN=-3, PARAMETER, N=-3",
    "-vhdl-std 08, HDL_VHDL_READ_VERSION, 2008",
    "-verify --verify, VERIFY, true true"
  })
  void eachSpellingGivesItsValues(String line, Setting option, String values) {
    assertEquals(values, String.join(" ", parse(line).all(option)));
  }

  @Test
  void aLibraryHoldsForTheFilesAfterIt() {
    assertEquals(
        List.of("a.vhd work", "b.vhd one", "c.vhd one", "-d.vhd two"),
        parse("a.vhd -work one b.vhd c.vhd -work two -- -d.vhd").sources().stream()
            .map(source -> source.file() + " " + source.vhdlLibrary())
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "-output x.v, unknown option '-output'",
    "-fast, unknown option '-fast'",
    "a.v –top b, U+2013",
    "check -goal area, unknown option"
  })
  void aWrongFlagIsNotTakenForAnother(String line, String message) {
    String text = assertThrows(ArgumentException.class, () -> parse(line)).getMessage();
    assertTrue(text.contains(message), text);
  }
}
