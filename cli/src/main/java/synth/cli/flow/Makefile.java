package synth.cli.flow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.cli.syntax.UsageException;
import synth.flow.ModuleJob;
import synth.tcl.Host;

/**
 * The run of one command line as jobs for make. Every job repeats that line with its own name in
 * the environment, builds one module into the cache, and stops. The last job is the whole run.
 *
 * @param directory where the run began
 * @param words the arguments of the run
 */
public record Makefile(Path directory, List<String> words) {
  private static final String VARIABLE = "SYNTH_JOB";
  private static final String WHOLE = "all";

  private static final String TEXT =
      """
      # Written by synth. Run it with make -j N; LAUNCH=srun sends each job to Slurm.
      # Every job is always started, and the cache decides what has to be built again.
      SYNTH ?= %s
      LAUNCH ?=

      define ARGUMENTS
      %s
      endef
      define START
      cd %s && $(LAUNCH) env
      endef

      DRAFTS = %s
      MODULES = %s
      .PHONY: all $(DRAFTS) $(MODULES)

      all: $(MODULES)
      %s

      $(MODULES): $(DRAFTS)
      """;

  /** Whether make has started this run. */
  static boolean isRunning(Host host) {
    return !host.environment().getOrDefault(VARIABLE, "").isEmpty();
  }

  /** The one module that this run is to build, if make has started it for that. */
  public static Optional<ModuleJob> job(Host host) {
    String name = host.environment().getOrDefault(VARIABLE, "");
    if (name.isEmpty() || name.equals(WHOLE)) {
      return Optional.empty();
    } else if (!name.matches("(?s)(draft|module):.+")) {
      throw new UsageException(VARIABLE + " is '" + name + "', which is no job of a makefile");
    }
    return Optional.of(
        new ModuleJob(name.substring(name.indexOf(':') + 1), name.startsWith("draft:")));
  }

  String text(List<String> modules) {
    StringBuilder text =
        new StringBuilder(
            TEXT.formatted(
                quote(System.getProperty("synth.launcher", "synth")).replace("#", "\\#"),
                words.stream().map(Makefile::quote).collect(Collectors.joining(" ")),
                quote(directory.toAbsolutePath().toString()),
                targets("draft", modules),
                targets("module", modules),
                recipe(WHOLE)));
    for (String step : List.of("draft", "module")) {
      for (int index = 0; index < modules.size(); index++) {
        text.append(
            "\n"
                + target(step, index, modules)
                + ":\n"
                + recipe(step + ":" + modules.get(index))
                + "\n");
      }
    }
    return text.toString();
  }

  private static String recipe(String job) {
    return "\t$(START) " + VARIABLE + "=" + quote(job) + " $(SYNTH) $(ARGUMENTS)";
  }

  private static String targets(String step, List<String> modules) {
    return IntStream.range(0, modules.size())
        .mapToObj(index -> target(step, index, modules))
        .collect(Collectors.joining(" "));
  }

  private static String target(String step, int index, List<String> modules) {
    return step + "-" + (index + 1) + "-" + modules.get(index).replaceAll("\\W", "_");
  }

  /** One word for the shell, inside a recipe. */
  private static String quote(String word) {
    if (word.contains("\n")) {
      throw new UsageException("a makefile cannot pass on an argument with a line break in it");
    }
    return "'" + word.replace("'", "'\\''").replace("$", "$$") + "'";
  }
}
