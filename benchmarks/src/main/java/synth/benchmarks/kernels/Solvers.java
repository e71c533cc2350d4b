package synth.benchmarks.kernels;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Sat4jSolver;
import synth.logic.sat.Verdict;

/** Puts the questions of SAT sweeping to both solvers: are two nodes that simulate alike equal? */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class Solvers {
  private static final int CONFLICT_LIMIT = 100;
  private static final int QUESTIONS = 300;

  private final Aig logic = new Workload().logic();
  private final int[] pairs = lookalikes(logic);

  @Benchmark
  public int circuitSolver() {
    CircuitSolver solver = new CircuitSolver(logic);
    return countDecided((first, second) -> solver.differ(first, second, CONFLICT_LIMIT));
  }

  @Benchmark
  public int sat4j() {
    Sat4jSolver solver = new Sat4jSolver(logic);
    return countDecided((first, second) -> solver.differ(first, second, CONFLICT_LIMIT));
  }

  private int countDecided(BiFunction<Integer, Integer, Verdict> differ) {
    int decided = 0;
    for (int index = 0; index < pairs.length; index += 2) {
      decided += differ.apply(pairs[index], pairs[index + 1]) == Verdict.UNDECIDED ? 0 : 1;
    }
    return decided;
  }

  private static int[] lookalikes(Aig aig) {
    Simulation simulation = new Simulation(aig);
    simulation.randomize(new SplittableRandom(1));
    simulation.run();
    Long2IntOpenHashMap firstWithValues = new Long2IntOpenHashMap();
    firstWithValues.defaultReturnValue(-1);
    IntArrayList pairs = new IntArrayList();
    for (int node = 0; node < aig.nodeCount() && pairs.size() < 2 * QUESTIONS; node++) {
      int literal = Aig.literal(node, simulation.value(2 * node) < 0);
      int earlier = firstWithValues.putIfAbsent(simulation.value(literal), literal);
      if (earlier >= 0) {
        pairs.add(literal);
        pairs.add(earlier);
      }
    }
    return pairs.toIntArray();
  }
}
