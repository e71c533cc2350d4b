package synth.flow.design;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Where the time of a design's optimisation has gone. */
public final class RunTimes {
  private final Map<String, ModuleTime> modules = new ConcurrentSkipListMap<>();

  /** How long the steps with several jobs have lasted, and how long all their jobs took. */
  private Duration inSteps = Duration.ZERO;

  private Duration inJobs = Duration.ZERO;

  /** How long the longest job of each would run alone, if all began at once. */
  private Duration inLastJobs = Duration.ZERO;

  /**
   * The times of a run.
   *
   * @param total what it would take with one job at a time
   * @param serial the part of that in which only one job can run
   */
  public record Totals(List<ModuleTime> modules, Duration total, Duration serial) {}

  /** Some jobs that may run side by side. */
  public final class Step implements AutoCloseable {
    private final long began = System.nanoTime();
    private final List<Duration> jobs = new ArrayList<>();

    /** May be called from any thread. */
    public synchronized void add(ModuleTime job) {
      modules.merge(job.module(), job, ModuleTime::plus);
      jobs.add(job.time());
    }

    @Override
    public synchronized void close() {
      if (jobs.size() > 1) {
        jobs.sort(Comparator.reverseOrder());
        inSteps = inSteps.plusNanos(System.nanoTime() - began);
        inJobs = jobs.stream().reduce(inJobs, Duration::plus);
        inLastJobs = inLastJobs.plus(jobs.get(0).minus(jobs.get(1)));
      }
    }
  }

  public Step beginStep() {
    return new Step();
  }

  /** For a run that has lasted so long. */
  public Totals after(Duration elapsed) {
    Duration outside = elapsed.minus(inSteps);
    return new Totals(
        List.copyOf(modules.values()), outside.plus(inJobs), outside.plus(inLastJobs));
  }
}
