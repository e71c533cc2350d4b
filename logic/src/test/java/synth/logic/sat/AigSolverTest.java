package synth.logic.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import synth.logic.RandomLogic;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;

class AigSolverTest {
  @Test
  void agreesWithExhaustiveSimulation() {
    for (int seed = 0; seed < 10; seed++) {
      Aig aig = RandomLogic.graph(seed, 5, 60);
      AigSolver solver = new AigSolver(aig);
      SplittableRandom random = new SplittableRandom(seed);
      for (int question = 0; question < 100; question++) {
        int a = random.nextInt(2 * aig.nodeCount());
        int b = random.nextInt(2 * aig.nodeCount());
        long[][] tables = RandomLogic.truthTables(aig, a, b);
        boolean equal = Arrays.equals(tables[0], tables[1]);
        assertEquals(
            equal ? Verdict.UNSATISFIABLE : Verdict.SATISFIABLE, solver.differ(a, b, 10_000));
        if (!equal) {
          Simulation simulation = new Simulation(aig);
          for (int input = 0; input < aig.inputCount(); input++) {
            simulation.setInput(input, solver.value(aig.input(input)) ? -1 : 0);
          }
          simulation.run();
          assertNotEquals(simulation.value(a), simulation.value(b));
        }
      }
    }
  }

  @Test
  void requirementsHoldAsTheGraphGrows() {
    Aig aig = new Aig();
    AigSolver solver = new AigSolver(aig);
    int a = aig.addInput();
    int b = aig.addInput();
    solver.require(a, b);
    assertEquals(Verdict.SATISFIABLE, solver.solve(100, Aig.not(a), Aig.not(a)));
    assertTrue(solver.value(b));
    assertEquals(Verdict.UNSATISFIABLE, solver.solve(100, Aig.not(aig.or(a, b))));
    solver.require(Aig.FALSE);
    assertEquals(Verdict.UNSATISFIABLE, solver.solve(100));
  }

  @Test
  void givesUpAtTheConflictLimit() {
    Aig aig = new Aig();
    int[] inputs = Aigs.addInputs(aig, 11);
    int forwards = Aig.FALSE;
    int shuffled = Aig.FALSE;
    for (int index = 0; index < inputs.length; index++) {
      forwards = aig.xor(forwards, inputs[index]);
      shuffled = aig.xor(shuffled, inputs[index * 4 % inputs.length]);
    }
    AigSolver solver = new AigSolver(aig);
    assertEquals(Verdict.UNDECIDED, solver.differ(forwards, shuffled, 2));
    assertEquals(Verdict.UNSATISFIABLE, solver.differ(forwards, shuffled, 100_000));
  }
}
