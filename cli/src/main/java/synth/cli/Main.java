package synth.cli;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import synth.base.Workers;
import synth.cli.launch.Launch;
import synth.cli.tcl.Host;

/** The program's entry. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Host host =
        new Host(
            Path.of(""),
            System.getenv(),
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)),
            new PrintWriter(System.out, false, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    System.exit(run(List.of(arguments), host));
  }

  /** Runs a command line on a thread with a deep stack, and gives the exit status. */
  public static int run(List<String> words, Host host) {
    FutureTask<Integer> task = new FutureTask<>(() -> Launch.run(words, host));
    Workers.newThread(task).start();
    return Workers.await(task);
  }
}
