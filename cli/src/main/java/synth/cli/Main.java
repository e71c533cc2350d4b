package synth.cli;

import java.util.List;
import java.util.concurrent.FutureTask;
import synth.base.Workers;
import synth.cli.launch.Launch;
import synth.tcl.Host;

/** The program's entry. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    trimPicocli();
    System.exit(run(List.of(arguments), Host.ofProcess()));
  }

  /** It would look up converters for types that no option has, and search all jars for Groovy. */
  static void trimPicocli() {
    System.setProperty("picocli.converters.excludes", "java\\..*");
    System.setProperty("picocli.disable.closures", "true");
  }

  /** Runs a command line on a thread with a deep stack, and gives the exit status. */
  public static int run(List<String> words, Host host) {
    FutureTask<Integer> task = new FutureTask<>(() -> Launch.run(words, host));
    Workers.newThread(task).start();
    return Workers.await(task);
  }
}
