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

class Sat4jSolverTest {
  @Test
  void agreesWithExhaustiveSimulation() {
    for (int seed = 0; seed < 10; seed++) {
      Aig aig = RandomAigs.graph(seed, 5, 60);
      Sat4jSolver solver = new Sat4jSolver(aig);
      SplittableRandom random = new SplittableRandom(seed);
      for (int question = 0; question < 100; question++) {
        int a = random.nextInt(2 * aig.nodeCount());
        int b = random.nextInt(2 * aig.nodeCount());
        long[][] tables = RandomAigs.truthTables(aig, a, b);
        boolean equal = Arrays.equals(tables[0], tables[1]);
        assertEquals(
            equal ? Verdict.UNSATISFIABLE : Verdict.SATISFIABLE, solver.differ(a, b, 10_000));
        if (!equal) {
          Simulation simulation = new Simulation(aig);
          for (int input = 0; input < aig.inputCount(); input++) {
            simulation.setInput(input, random.nextLong());
          }
          solver.model().forEach(fixed -> simulation.setInput(fixed / 2, fixed % 2 - 1L));
          simulation.run();
          assertEquals(-1, simulation.value(a) ^ simulation.value(b));
        }
      }
    }
  }

  @Test
  void requirementsHoldAsTheGraphGrows() {
    Aig aig = new Aig();
    Sat4jSolver solver = new Sat4jSolver(aig);
    int a = aig.addInput();
    int b = aig.addInput();
    solver.require(a, b);
    assertEquals(Verdict.SATISFIABLE, solver.solve(Aig.not(a), Aig.not(a), 100));
    assertTrue(solver.value(b));
    assertEquals(Verdict.UNSATISFIABLE, solver.solve(Aig.not(aig.or(a, b)), Aig.TRUE, 100));
    solver.require(Aig.FALSE);
    assertEquals(Verdict.UNSATISFIABLE, solver.solve(Aig.TRUE, Aig.TRUE, 100));
  }

  /** The XOR of two parities of the same new inputs, taken in different orders. */
  private static int parityMiter(Aig aig, int width) {
    int[] inputs = Aigs.addInputs(aig, width);
    int forwards = Aig.FALSE;
    int shuffled = Aig.FALSE;
    for (int index = 0; index < width; index++) {
      forwards = aig.xor(forwards, inputs[index]);
      shuffled = aig.xor(shuffled, inputs[index * 4 % width]);
    }
    return aig.xor(forwards, shuffled);
  }

  @Test
  void givesUpAtTheConflictLimit() {
    Aig aig = new Aig();
    int miter = parityMiter(aig, 11);
    Sat4jSolver solver = new Sat4jSolver(aig);
    assertEquals(Verdict.UNDECIDED, solver.solve(miter, Aig.TRUE, 2));
    assertEquals(Verdict.UNSATISFIABLE, solver.solve(miter, Aig.TRUE, 100_000));
  }

  @Test
  void eachQuestionHasItsOwnConflictLimit() {
    Aig aig = new Aig();
    Sat4jSolver solver = new Sat4jSolver(aig);
    for (int question = 0; question < 40; question++) {
      assertEquals(Verdict.UNSATISFIABLE, solver.solve(parityMiter(aig, 5), Aig.TRUE, 150));
    }
  }
}
