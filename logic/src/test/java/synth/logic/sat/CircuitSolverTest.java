package synth.logic.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import synth.logic.RandomAigs;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;

class CircuitSolverTest {
  @Test
  void agreesWithExhaustiveSimulationAndModelsSuffice() {
    for (int seed = 0; seed < 20; seed++) {
      Aig aig = RandomAigs.graph(seed, 9, 300);
      CircuitSolver solver = new CircuitSolver(aig);
      SplittableRandom random = new SplittableRandom(seed);
      long[][] tables = RandomAigs.allTruthTables(aig);
      for (int question = 0; question < 400; question++) {
        int a = random.nextInt(2 * aig.nodeCount());
        int b = random.nextInt(2 * aig.nodeCount());
        long[] both = tables[a].clone();
        Arrays.setAll(both, word -> both[word] & tables[b][word]);
        boolean possible = Arrays.stream(both).anyMatch(word -> word != 0);
        assertEquals(
            possible ? Verdict.SATISFIABLE : Verdict.UNSATISFIABLE, solver.solve(a, b, 100_000));
        if (possible) {
          Simulation simulation = new Simulation(aig);
          simulation.randomize(random);
          solver.model().forEach(value -> simulation.setInput(value >> 1, (value & 1) - 1));
          simulation.run();
          assertEquals(-1, simulation.value(a) & simulation.value(b));
        }
      }
    }
  }

  @Test
  void learnsItsWayThroughReorderedParity() {
    Aig aig = new Aig();
    int[] inputs = Aigs.addInputs(aig, 13);
    int forwards = Aig.FALSE;
    int shuffled = Aig.FALSE;
    for (int index = 0; index < inputs.length; index++) {
      forwards = aig.xor(forwards, inputs[index]);
      shuffled = aig.xor(shuffled, inputs[index * 4 % inputs.length]);
    }
    int oneMinterm = Arrays.stream(inputs).reduce(Aig.TRUE, aig::and);
    CircuitSolver solver = new CircuitSolver(aig);
    assertEquals(Verdict.UNDECIDED, solver.differ(forwards, shuffled, 5));
    assertEquals(Verdict.UNSATISFIABLE, solver.differ(forwards, shuffled, 100_000));
    assertEquals(
        Verdict.SATISFIABLE, solver.differ(forwards, aig.xor(shuffled, oneMinterm), 100_000));
  }

  @Test
  void aLocalQuestionDoesNotExploreADeepCone() {
    Aig aig = new Aig();
    int chain = aig.addInput();
    for (int stage = 0; stage < 10_000; stage++) {
      chain = aig.xor(chain, aig.addInput());
    }
    int a = aig.addInput();
    int b = aig.addInput();
    int factored = aig.and(chain, aig.or(a, b));
    int expanded = aig.or(aig.and(chain, a), aig.and(chain, b));
    CircuitSolver solver = new CircuitSolver(aig);
    assertEquals(Verdict.UNSATISFIABLE, solver.differ(factored, expanded, 10));
    assertTrue(solver.work() < 100);
  }
}
