package synth.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import synth.liberty.reader.GenericLibrary;
import synth.tcl.Host;

/**
 * Everyday jobs on a small design, from which the launcher records the class archive. A class that
 * they do not use is ten times as slow to load in each run that does.
 */
public final class TrainingRun {
  private static final List<String> FILES =
      List.of("special.lib", "peripheral.v", "engine.sv", "sequencer.vhd", "chip.sdc", "chip.tcl");

  private static final String DESIGN =
      "-lib cells.lib -lib special.lib -I . peripheral.v engine.sv sequencer.vhd";

  private static final List<String> JOBS =
      List.of(
          DESIGN + " -o netlist.v -threads 2",
          DESIGN
              + " -o netlist.v -o netlist.vhd -sdc chip.sdc -effort low -verify -report report.json",
          "chip.tcl");

  private TrainingRun() {}

  public static void main(String[] arguments) throws IOException {
    Main.trimPicocli();
    Host.ofProcess();
    System.exit(
        run(
            Path.of("").toAbsolutePath(),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
  }

  /** Works in an empty folder, and gives the worst exit status. */
  static int run(Path folder, PrintWriter messages) throws IOException {
    Files.writeString(folder.resolve("cells.lib"), GenericLibrary.text());
    for (String name : FILES) {
      try (InputStream file = TrainingRun.class.getResourceAsStream("training/" + name)) {
        Files.copy(Objects.requireNonNull(file), folder.resolve(name));
      }
    }
    Host host =
        new Host(
            folder,
            Map.of("XDG_CACHE_HOME", folder.toString()),
            Reader.nullReader(),
            new PrintWriter(Writer.nullWriter()),
            messages);
    return JOBS.stream()
        .mapToInt(job -> Main.run(List.of(job.split(" ")), host))
        .max()
        .orElseThrow();
  }
}
