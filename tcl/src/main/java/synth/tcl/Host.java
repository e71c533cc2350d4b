package synth.tcl;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import synth.base.InputException;
import synth.base.Location;

/** What a run sees of its process: the working folder, the environment and the standard streams. */
public final class Host {
  private final Map<String, String> environment;
  private final Reader in;
  private final PrintWriter err;
  private PrintWriter out;
  private Path directory;
  private boolean terminal;

  /** A host whose relative paths start at {@code directory}, which may be the empty path. */
  public Host(
      Path directory,
      Map<String, String> environment,
      Reader in,
      PrintWriter out,
      PrintWriter err) {
    this.directory = directory;
    this.environment = environment;
    this.in = in;
    this.out = out;
    this.err = err;
  }

  /** The real process. Its standard input is read only when a script or the shell asks. */
  @SuppressWarnings("SystemConsoleNull") // The launchers choose the console that can be null.
  public static Host ofProcess() {
    Host host =
        new Host(
            Path.of(""),
            userEnvironment(),
            new InputStreamReader(System.in, StandardCharsets.UTF_8),
            new PrintWriter(
                new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    host.terminal = System.console() != null;
    return host;
  }

  /** The launcher may have to set {@code LC_ALL} for the JVM, and then passes on the user's. */
  private static Map<String, String> userEnvironment() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    String locale = System.getProperty("synth.LC_ALL");
    if (locale != null) {
      environment.compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale);
    }
    return environment;
  }

  /** Whether someone is watching and typing. */
  public boolean isTerminal() {
    return terminal;
  }

  /** The file that a user's name for it means. */
  public Path resolve(String name) {
    String home = environment.get("HOME");
    try {
      return directory.resolve(
          home != null && name.startsWith("~/") ? home + name.substring(1) : name);
    } catch (InvalidPathException e) {
      throw new InputException(Location.NONE, "unreadable-file", "'" + name + "' is no file name");
    }
  }

  /** The name that {@link #resolve} turns into a file. */
  public String nameOf(Path file) {
    return (file.startsWith(directory) ? directory.relativize(file) : file).toString();
  }

  public Path directory() {
    return directory;
  }

  public void changeDirectory(Path folder) {
    directory = folder;
  }

  public Map<String, String> environment() {
    return environment;
  }

  public Reader in() {
    return in;
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  /** Runs {@code step} with the standard output sent to {@code target}. */
  public <T> T redirected(PrintWriter target, Supplier<T> step) {
    PrintWriter outer = out;
    out = target;
    try {
      return step.get();
    } finally {
      out = outer;
    }
  }
}
