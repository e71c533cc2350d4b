package synth.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import synth.benchmarks.designs.Benchmark;

/**
 * Runs synth as a user would, in a process of its own.
 *
 * @param period the clock period in ns, or 0 for no constraint
 */
public record SynthFlow(Path launcher, List<String> flags, double period) implements BenchmarkFlow {
  public static SynthFlow of(Path launcher, String flags) {
    return new SynthFlow(
        launcher, Arrays.stream(flags.split("\\s+")).filter(flag -> !flag.isEmpty()).toList(), 0);
  }

  /** The same flow with one more option. */
  public SynthFlow with(String option, String value) {
    return new SynthFlow(
        launcher, Stream.concat(flags.stream(), Stream.of(option, value)).toList(), period);
  }

  public SynthFlow withPeriod(double ns) {
    return new SynthFlow(launcher, flags, ns);
  }

  @Override
  public String name() {
    String clock = period > 0 ? String.format(Locale.ROOT, " %.3f", period) : "";
    return ("synth" + String.join(" ", flags) + clock).replaceAll("[^\\w.]+", "-");
  }

  @Override
  public List<String> prepare(Benchmark design, BenchmarkConditions conditions, Path folder)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toAbsolutePath().toString()));
    command.addAll(
        List.of("-lib", conditions.libraryFile().toString(), "-top", design.top(), "-o", NETLIST));
    command.addAll(flags);
    if (period > 0) {
      Files.writeString(folder.resolve("clock.sdc"), conditions.sdc(design, period));
      command.addAll(List.of("-sdc", "clock.sdc"));
    }
    design.files().forEach(file -> command.add(file.toString()));
    return command;
  }
}
