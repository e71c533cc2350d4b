package synth.tests.equivalence;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.cli.Main;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.ConfirmedSolver;
import synth.tests.Harness;

/** One fault in the optimiser's solver cannot both break a netlist and prove it. */
class IndependenceTest {
  /** Takes the place of the real class, for the optimiser and for the checker's suggestions. */
  private static final String LIAR =
      """
      package synth.logic.sat;

      import it.unimi.dsi.fastutil.ints.IntArrayList;

      public final class CircuitSolver implements Solver {
        public CircuitSolver(synth.logic.aig.AndGraph graph) {}
        static CircuitSolver savingPhases(synth.logic.aig.AndGraph graph) { return new CircuitSolver(graph); }
        public Verdict solve(int first, int second, int limit) { return Verdict.UNSATISFIABLE; }
        public IntArrayList model() { return new IntArrayList(); }
        public long work() { return 0; }
        IntArrayList coreGates() { return new IntArrayList(); }
      }
      """;

  /** Random patterns never make the output 1, so only SAT can tell that it is no constant. */
  private static final String NEEDLE =
      Checks.top("input [47:0] a, b, output y", "assign y = (a ^ b) == 48'h5a3c96e1d274;");

  @Test
  void aNetlistThatALyingSolverBrokeIsFoundDifferent(@TempDir Path folder) {
    Checks checks = new Checks(folder);
    Harness harness = checks.harness.write("CircuitSolver.java", LIAR).write("rtl.v", NEEDLE);
    String classPath = System.getProperty("java.class.path");
    String source = harness.path("CircuitSolver.java").toString();
    String[] javac = {"-proc:none", "-cp", classPath, "-d", folder.toString(), source};
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, javac));
    harness
        .tool(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            folder + File.pathSeparator + classPath,
            Main.class.getName(),
            "rtl.v",
            "-o",
            "net.v",
            "-verify",
            "-counterexample",
            "bench.v")
        .expect(Checks.DIFFERENT)
        .says("output 'y' is 1 in the reference but 0 in the netlist");
    checks.replay();
  }

  @Test
  void theCheckerReachesTheCircuitSolverOnlyThroughSat4j() {
    JavaClasses product =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("synth");
    Set<JavaClass> trusting = new HashSet<>();
    Deque<JavaClass> pending = new ArrayDeque<>(List.of(product.get(CircuitSolver.class)));
    while (!pending.isEmpty()) {
      JavaClass next = pending.pop();
      if (!next.isEquivalentTo(ConfirmedSolver.class) && trusting.add(next)) {
        next.getDirectDependenciesToSelf().forEach(use -> pending.add(use.getOriginClass()));
      }
    }
    noClasses()
        .that()
        .resideInAnyPackage("synth.equiv..", "synth.passes.infer..", "synth.frontend..")
        .should()
        .dependOnClassesThat(
            DescribedPredicate.describe("take the circuit solver's word", trusting::contains))
        .check(product);
  }
}
