package synth.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import synth.benchmarks.designs.Benchmark;
import synth.benchmarks.designs.Generator;
import synth.benchmarks.designs.Suite;
import synth.benchmarks.measure.BenchmarkFlow;
import synth.benchmarks.measure.BenchmarkRunner;
import synth.benchmarks.measure.Result;
import synth.benchmarks.measure.SynthFlow;
import synth.benchmarks.measure.YosysFlow;
import synth.benchmarks.report.Comparison;
import synth.benchmarks.report.Plot;

/** The command line of the benchmark runner. Tables go to standard output, as Markdown. */
@Command(
    name = "benchmark",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description = "Measures synth's area, delay, time and memory.")
public final class Benchmarks {
  /** What every measuring command takes. */
  static final class Setup {
    @Option(names = "--lib", description = "A Liberty file. The default is the generic library.")
    @Nullable Path library;

    @Option(
        names = "--suite",
        description = "A JSON list of designs. The default is the generated ones.")
    @Nullable Path suite;

    @Option(names = "--design", description = "Only this design, or GENERATOR:SIZE; repeatable.")
    List<String> names = new ArrayList<>();

    @Option(names = "--flags", description = "Options for synth, such as '-goal area'.")
    String flags = "";

    @Option(names = "--work", description = "Where netlists, logs and plots go.")
    Path work = Path.of("benchmarks", "target", "work");

    @Option(names = "--synth", description = "The launcher of synth.")
    Path launcher = Path.of(System.getProperty("synth.launcher", "synth"));

    @Option(
        names = "--yosys",
        description = "The Yosys to compare with. The default is on the PATH.")
    @Nullable Path yosys;

    List<Benchmark> designs() throws IOException {
      return suite == null
          ? Suite.generated(names, work.resolve("designs"))
          : Suite.read(suite, names);
    }

    BenchmarkRunner runner() throws IOException {
      return BenchmarkRunner.open(library, work);
    }

    SynthFlow synth() {
      return SynthFlow.of(launcher, flags);
    }

    YosysFlow peer() {
      return new YosysFlow(yosys == null ? "yosys" : yosys.toAbsolutePath().toString());
    }
  }

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Benchmarks())
        .setExecutionExceptionHandler(
            (fault, command, parsed) -> {
              command.getErr().println("benchmark: error: " + fault.getMessage());
              return 1;
            });
  }

  @Command(description = "Compares synth with Yosys and ABC, and plots the ratios in compare.svg.")
  int compare(@Mixin Setup setup) throws IOException {
    BenchmarkRunner runner = setup.runner();
    Comparison comparison = new Comparison("Yosys");
    for (Benchmark design : setup.designs()) {
      comparison.add(
          design.name(),
          runner.measure(design, setup.synth()),
          runner.measure(design, setup.peer()));
    }
    System.out.print(comparison.table());
    Files.writeString(setup.work.resolve("compare.svg"), comparison.plot().svg());
    return comparison.allMeasured() ? 0 : 1;
  }

  @Command(description = "Shows what each pass gains, by switching it off.")
  int passes(
      @Mixin Setup setup, @Parameters(arity = "1..*", paramLabel = "PASS") List<String> passes)
      throws IOException {
    BenchmarkRunner runner = setup.runner();
    List<Benchmark> designs = setup.designs();
    List<Optional<Result>> whole =
        designs.stream().map(design -> runner.measure(design, setup.synth())).toList();
    System.out.print("| Switched off | Area | Delay | Time | Memory |\n|---|--:|--:|--:|--:|\n");
    boolean allMeasured = true;
    for (String pass : passes) {
      BenchmarkFlow without = setup.synth().with("-skip-pass", pass);
      Comparison comparison = new Comparison("all passes");
      for (int index = 0; index < designs.size(); index++) {
        comparison.add(
            designs.get(index).name(),
            runner.measure(designs.get(index), without),
            whole.get(index));
      }
      System.out.print(comparison.meansRow(pass));
      allMeasured &= comparison.allMeasured();
    }
    return allMeasured ? 0 : 1;
  }

  @Command(description = "Plots area against delay over a range of clock periods, in DESIGN.svg.")
  int sweep(
      @Mixin Setup setup,
      @Option(names = "--points", defaultValue = "6", description = "How many periods to try.")
          int points)
      throws IOException {
    BenchmarkRunner runner = setup.runner();
    for (Benchmark design : setup.designs()) {
      Plot plot = PeriodSweep.run(runner, design, setup.synth(), setup.peer(), points, System.out);
      Files.writeString(setup.work.resolve(design.name() + ".svg"), plot.svg());
    }
    return 0;
  }

  @Command(description = "Shows what ten times the size costs, for each generator.")
  int scale(@Mixin Setup setup) throws IOException {
    BenchmarkRunner runner = setup.runner();
    Comparison comparison = new Comparison("a tenth of the size");
    for (Generator generator : Generator.values()) {
      if (setup.names.isEmpty() || setup.names.contains(generator.top())) {
        List<Benchmark> pair =
            Suite.generated(generator.tenfoldPair(), setup.work.resolve("designs"));
        comparison.add(
            generator.tenfoldPair().get(1),
            runner.measure(pair.get(1), setup.synth()),
            runner.measure(pair.get(0), setup.synth()));
      }
    }
    System.out.print(comparison.table());
    return comparison.allMeasured() ? 0 : 1;
  }

  @Command(description = "Prints a scalable design as Verilog.")
  int generate(
      @Parameters(paramLabel = "GENERATOR:SIZE", description = "Such as fir:64.") String name) {
    System.out.print(Generator.Request.parse(name).verilog());
    return 0;
  }
}
