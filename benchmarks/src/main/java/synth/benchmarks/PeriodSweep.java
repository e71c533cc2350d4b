package synth.benchmarks;

import java.io.PrintStream;
import java.util.Locale;
import synth.benchmarks.designs.Benchmark;
import synth.benchmarks.measure.BenchmarkRunner;
import synth.benchmarks.measure.Result;
import synth.benchmarks.measure.SynthFlow;
import synth.benchmarks.measure.YosysFlow;
import synth.benchmarks.report.Plot;

/** Synthesises one design for periods between those of its fastest and its smallest netlist. */
final class PeriodSweep {
  private PeriodSweep() {}

  /** Prints a table of the results and returns their plot. */
  static Plot run(
      BenchmarkRunner runner,
      Benchmark design,
      SynthFlow synth,
      YosysFlow yosys,
      int points,
      PrintStream out) {
    Plot plot = new Plot(design.name(), "Longest path (ns)", "Area");
    out.printf("| %s | Delay (ns) | Area |%n|---|--:|--:|%n", design.name());
    Result fastest = require(runner, design, synth.with("-goal", "delay"));
    Result smallest = require(runner, design, synth.with("-goal", "area"));
    record(plot, out, "synth", "-goal delay", fastest);
    for (int point = 1; point <= points; point++) {
      double period =
          fastest.delay() * Math.pow(smallest.delay() / fastest.delay(), point / (points + 1.0));
      Result result = require(runner, design, synth.withPeriod(period));
      record(plot, out, "synth", String.format(Locale.ROOT, "period %.3f", period), result);
    }
    record(plot, out, "synth", "-goal area", smallest);
    runner.measure(design, yosys).ifPresent(peer -> record(plot, out, "Yosys", "Yosys", peer));
    return plot;
  }

  private static Result require(BenchmarkRunner runner, Benchmark design, SynthFlow flow) {
    return runner
        .measure(design, flow)
        .orElseThrow(() -> new IllegalStateException("cannot sweep " + design.name()));
  }

  private static void record(
      Plot plot, PrintStream out, String series, String label, Result result) {
    out.printf(Locale.ROOT, "| %s | %.3f | %.0f |%n", label, result.delay(), result.area());
    plot.add(series, result.delay(), result.area());
  }
}
