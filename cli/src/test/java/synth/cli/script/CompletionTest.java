package synth.cli.script;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Diagnostics;
import synth.cli.flow.Session;
import synth.cli.settings.Settings;
import synth.tcl.Host;

class CompletionTest {
  @Test
  void completesCommandsOptionsGlobalsAndFiles(@TempDir Path folder) throws IOException {
    Files.createFile(Files.createDirectory(folder.resolve("rtl")).resolve("cpu.v"));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Host host = new Host(folder, Map.of(), Reader.nullReader(), nowhere, nowhere);
    Completion completion =
        new Completion(
            new Scripts(new Session(host, new Settings(), new Diagnostics()), host).table(), host);
    assertEquals(List.of("read_vcd", "read_verilog", "read_vhdl"), completion.candidates("read_v"));
    assertEquals(List.of("all_outputs"), completion.candidates("set_load 1 [all_o"));
    assertEquals(
        List.of("-through"), completion.candidates("report_timing -from [all_inputs] -th"));
    assertEquals(List.of("effort"), completion.candidates("puts a; set_global ef"));
    assertEquals(List.of("rtl/"), completion.candidates("read_verilog r"));
    assertEquals(List.of("rtl/cpu.v"), completion.candidates("read_verilog {rtl/c"));
  }
}
