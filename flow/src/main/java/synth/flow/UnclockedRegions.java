package synth.flow;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import synth.flow.ModuleRunner.Job;
import synth.flow.budget.TimingBudget;
import synth.flow.region.AssumedBoundaries;
import synth.flow.region.Regions;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.passes.Objective;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * Maps the parts of a design that has no required times. There is no slack to share, and so no need
 * of a draft: each is mapped for the goal, and those that then hold up the rest are tuned again.
 *
 * @param generic the {@link Regions#design}
 */
record UnclockedRegions(
    ModuleRunner runner, Design generic, Constraints constraints, GateLibrary library) {

  /** The slowest parts, up to this share of the area, are asked to be as fast as the rest. */
  private static final double SLOW_AREA = 0.3;

  /** They are not asked for less than this share of the longest path. */
  private static final double LEAST_PERIOD = 0.85;

  /** A path that is this many times as long as another counts as no longer. */
  private static final double TOLERANCE = 1.02;

  /** The mapped design, and a longest path beyond which its parts' assumptions have failed. */
  record Result(Design mapped, double longestPath) {}

  private record Part(Job job, Netlist gates, double area, double longestPath) {}

  Result map(ModuleStep mapping, ModuleStep repair) {
    if (!Objective.of(runner.options().goal()).isTimed()) {
      return new Result(runner.each(generic, mapping, this::budget), Double.POSITIVE_INFINITY);
    }
    List<Job> jobs =
        generic.netlists().stream()
            .filter(Netlist::hasBody)
            .map(module -> new Job(module, budget(module)))
            .toList();
    Map<String, Part> parts = new LinkedHashMap<>();
    run(mapping, jobs, parts);
    double period = period(parts.values());
    run(
        repair,
        parts.values().stream()
            .filter(part -> part.longestPath > TOLERANCE * period)
            .map(part -> new Job(part.gates, part.job.budget().withPeriod(period)))
            .toList(),
        parts);
    return new Result(
        generic.transform(module -> Objects.requireNonNull(parts.get(module.name())).gates),
        TOLERANCE * parts.values().stream().mapToDouble(Part::longestPath).max().orElseThrow());
  }

  private TimingBudget budget(Netlist module) {
    return TimingBudget.of(new AssumedBoundaries(generic, constraints, library).of(module));
  }

  /** Keeps each result that is the fastest of its part so far. */
  private void run(ModuleStep step, List<Job> jobs, Map<String, Part> parts) {
    List<Netlist> results = runner.run(step, jobs);
    List<Integer> indices = IntStream.range(0, jobs.size()).boxed().toList();
    for (Part part : runner.workers().map(indices, at -> measure(jobs.get(at), results.get(at)))) {
      parts.merge(
          part.gates.name(),
          part,
          BinaryOperator.minBy(Comparator.comparingDouble(Part::longestPath)));
    }
  }

  private Part measure(Job job, Netlist mapped) {
    GateNetwork gates = GateNetwork.of(mapped, library.cells());
    Timer timer = new Timer(gates, library.cells(), job.budget().toConstraints(generic::find));
    return new Part(job, mapped, gates.area(), timer.longestPath());
  }

  /** Delay is the whole design's, so it is worth more of a part's area the smaller that part is. */
  private static double period(Collection<Part> parts) {
    List<Part> slowestFirst =
        parts.stream().sorted(Comparator.comparingDouble(Part::longestPath).reversed()).toList();
    double spare = SLOW_AREA * parts.stream().mapToDouble(Part::area).sum();
    int slow = 0;
    while (spare > slowestFirst.get(slow).area) {
      spare -= slowestFirst.get(slow++).area;
    }
    return Math.max(
        slowestFirst.get(slow).longestPath, LEAST_PERIOD * slowestFirst.get(0).longestPath);
  }
}
