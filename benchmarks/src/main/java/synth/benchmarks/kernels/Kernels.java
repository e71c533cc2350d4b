package synth.benchmarks.kernels;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.logic.sweep.SatSweeper;

/** Times the inner loops that most of a run is spent in, on one {@link Workload}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class Kernels {
  private final Workload workload = new Workload();
  private final Simulation simulation = new Simulation(workload.logic());
  private final SplittableRandom random = new SplittableRandom(1);

  @Benchmark
  public Aig lowering() {
    return workload.lower();
  }

  @Benchmark
  public Aig structuralHashing() {
    return Aigs.compact(workload.logic());
  }

  @Benchmark
  public long simulation() {
    simulation.randomize(random);
    simulation.run();
    return simulation.value(workload.logic().output(0));
  }

  @Benchmark
  public Aig satSweeping() {
    return SatSweeper.reduce(workload.logic(), SatSweeper.Options.QUICK);
  }

  @Benchmark
  public Library libertyReading() {
    return GenericLibrary.load();
  }
}
