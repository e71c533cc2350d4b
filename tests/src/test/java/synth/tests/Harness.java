package synth.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import synth.cli.Main;
import synth.liberty.reader.GenericLibrary;
import synth.tcl.Host;

/** Runs the command line in this process, and outside tools, in a test's own folder. */
public final class Harness {
  /** The project's root folder. */
  public static final Path ROOT = Path.of(System.getProperty("synth.root", "."));

  private static final int PATIENCE_SECONDS = 300;

  /** How a run ended, with both of its output streams. The folder's path is taken out of them. */
  public record Result(int status, String output) {
    public Result expect(int expected) {
      assertEquals(expected, status, output);
      return this;
    }

    public Result succeeds() {
      return expect(0);
    }

    public Result says(String... fragments) {
      for (String fragment : fragments) {
        assertTrue(output.contains(fragment), "no '" + fragment + "' in:\n" + output);
      }
      return this;
    }

    public Result omits(String fragment) {
      assertTrue(!output.contains(fragment), "'" + fragment + "' in:\n" + output);
      return this;
    }
  }

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>(System.getenv());

  /** A harness for a folder such as JUnit's {@code TempDir} gives. */
  public Harness(Path folder) {
    this.folder = folder;
    environment.put("SYNTH_TRACE", "1");
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  /** The environment of later runs, which a test may change. */
  public Map<String, String> environment() {
    return environment;
  }

  public Harness write(String name, String text) {
    try {
      Files.createDirectories(path(name).getParent());
      Files.writeString(path(name), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String read(String name) {
    try {
      return Files.readString(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the built-in library as a file, for outside tools, and gives its name. */
  public String genericLibrary() {
    write("generic.lib", GenericLibrary.text());
    return "generic.lib";
  }

  /** Runs a command line whose words are separated by single spaces. */
  public Result synth(String line) {
    return synth(line.isEmpty() ? List.of() : List.of(line.split(" ")), "");
  }

  /** Runs a command line with {@code input} as its standard input. */
  public Result synth(List<String> words, String input) {
    StringWriter output = new StringWriter();
    PrintWriter both = new PrintWriter(output);
    int status =
        Main.run(words, new Host(folder, environment, new StringReader(input), both, both));
    return new Result(status, output.toString().replace(folder + "/", ""));
  }

  /** Saves a script as {@code flow.tcl} and runs it. */
  public Result script(String text) {
    return write("flow.tcl", text).synth("flow.tcl");
  }

  /** Runs an outside program. */
  public Result tool(String... command) {
    try {
      Path log = Files.createTempFile(folder, "tool", ".log");
      ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
      builder.environment().putAll(environment);
      builder.environment().put("HOME", folder.toString());
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new AssertionError(command[0] + " did not end");
      }
      return new Result(process.exitValue(), Files.readString(log));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("cannot run " + command[0], e);
    }
  }

  /** Starts to describe a comparison of a Verilog netlist with its RTL under Icarus Verilog. */
  public CoSimulation coSimulation(String top) {
    return new CoSimulation(this, top);
  }
}
