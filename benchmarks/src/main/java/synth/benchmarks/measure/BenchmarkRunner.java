package synth.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.benchmarks.designs.Benchmark;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.liberty.reader.LibertyReader;

/** Runs flows one at a time and measures their netlists alike, the delay with OpenSTA. */
public final class BenchmarkRunner {
  /** So short that paths between opposite clock edges count in full too. */
  private static final double PROBE_PERIOD = 0.01;

  private static final Pattern INSTANCE =
      Pattern.compile("(?m)^\\s*(?!module\\b)\\\\?([\\w$]+)\\s+(\\\\\\S+\\s+|[\\w$]+\\s*)\\(");
  private static final Pattern SIGNED =
      Pattern.compile("(?m)^( *(?:input|output|inout|wire)) signed ");
  private static final Pattern SLACK = Pattern.compile("(-?[\\d.]+)\\s+slack");

  private final BenchmarkConditions conditions;
  private final Path work;

  private BenchmarkRunner(BenchmarkConditions conditions, Path work) {
    this.conditions = conditions;
    this.work = work;
  }

  /** Works in the folder {@code work}, with the generic library if none is given. */
  public static BenchmarkRunner open(@Nullable Path libraryFile, Path work) throws IOException {
    Files.createDirectories(work);
    Path file =
        libraryFile != null
            ? libraryFile
            : Files.writeString(work.resolve("generic.lib"), GenericLibrary.text());
    Library library = LibertyReader.read(List.of(file), new Diagnostics());
    return new BenchmarkRunner(new BenchmarkConditions(file.toAbsolutePath(), library), work);
  }

  /** The result of a flow. If there is none, standard error says why. */
  public Optional<Result> measure(Benchmark design, BenchmarkFlow flow) {
    Path folder = work.resolve(design.name()).resolve(flow.name());
    try {
      Files.createDirectories(folder);
      Files.deleteIfExists(folder.resolve(BenchmarkFlow.NETLIST));
      Job job = Job.run(flow.prepare(design, conditions, folder), folder.resolve("synthesis.log"));
      String netlist = Files.readString(folder.resolve(BenchmarkFlow.NETLIST));
      Files.writeString(folder.resolve(BenchmarkFlow.NETLIST), unsigned(netlist));
      double area = area(netlist, conditions.library());
      return Optional.of(
          new Result(area, longestPath(design, folder), job.seconds(), job.megabytes()));
    } catch (IOException e) {
      System.err.println(design.name() + ", " + flow.name() + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Recent versions of Yosys declare signed nets as such, which OpenSTA does not read. */
  static String unsigned(String netlist) {
    return SIGNED.matcher(netlist).replaceAll("$1 ");
  }

  /** The summed area of the instances in a flat netlist, all of which must be library cells. */
  static double area(String netlist, Library library) throws IOException {
    double area = 0;
    for (Matcher instance = INSTANCE.matcher(netlist); instance.find(); ) {
      String type = instance.group(1);
      area +=
          library
              .cell(type)
              .orElseThrow(() -> new IOException(type + " is not a library cell"))
              .area();
    }
    return area;
  }

  private double longestPath(Benchmark design, Path folder) throws IOException {
    Files.write(
        folder.resolve("timing.tcl"),
        List.of(
            "read_liberty {" + conditions.libraryFile() + "}",
            "read_verilog " + BenchmarkFlow.NETLIST,
            "link_design " + design.top(),
            conditions.sdc(design, PROBE_PERIOD),
            "report_checks -path_group clock -digits 5",
            "exit"));
    Job job =
        Job.run(
            List.of("sta", "-no_splash", "-no_init", "timing.tcl"), folder.resolve("timing.log"));
    String report = Files.readString(job.log());
    Matcher slack = SLACK.matcher(report);
    if (report.contains("Error") || !slack.find()) {
      throw new IOException("OpenSTA timed no path; see " + job.log());
    }
    return PROBE_PERIOD
        - Double.parseDouble(slack.group(1)) * conditions.library().header().timeUnit();
  }
}
