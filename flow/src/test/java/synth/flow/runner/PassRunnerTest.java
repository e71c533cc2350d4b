package synth.flow.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.Workers;
import synth.ir.Netlist;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.Pass;
import synth.passes.PassContext;

class PassRunnerTest {
  private final Diagnostics diagnostics = new Diagnostics();
  private final List<String> observed = new ArrayList<>();

  @Test
  void eachPassGetsTheLastResultAndIsObserved() {
    assertEquals("m_a_b_c", run(runner(new SkippedPasses(Set.of()))));
    assertEquals(List.of("a: m_a", "b: m_a_b", "c: m_a_b_c"), observed);
  }

  @Test
  void onlyOptionalPassesAreSkipped() {
    assertEquals("m_b_c", run(runner(new SkippedPasses(Set.of("a", "b")))));
    assertEquals("m_b", run(runner(new SkippedPasses(Set.of("all")))));
    assertEquals("m_b", run(runner(new SkippedPasses(Set.of("a"))).without("c"::equals)));
  }

  @Test
  void aSilentRunnerIsNotObserved() {
    assertEquals("m_a_b_c", run(runner(new SkippedPasses(Set.of())).silent()));
    assertEquals(List.of(), observed);
  }

  @Test
  void aNameThatNoPassAskedForIsReported() {
    SkippedPasses skipped = new SkippedPasses(Set.of("a", "typo"));
    run(runner(skipped));
    skipped.warnOfUnknown(diagnostics);
    assertEquals(
        List.of("this run had no pass 'typo' to skip; it had a, c"),
        diagnostics.all().stream().map(Diagnostic::text).toList());
  }

  private PassRunner runner(SkippedPasses skipped) {
    return new PassRunner(
        new PassContext(Objective.of(Goal.AREA), Workers.SINGLE, diagnostics, skipped),
        result -> observed.add(result.pass() + ": " + result.netlist().get().name()));
  }

  private static String run(PassRunner runner) {
    return runner
        .on(new Netlist(Netlist.Header.module("m")))
        .pass("a", appending("_a"))
        .always("b", appending("_b"))
        .pass("c", appending("_c"))
        .result()
        .name();
  }

  private static Pass<Netlist> appending(String suffix) {
    return (module, context) -> new Netlist(Netlist.Header.module(module.name() + suffix));
  }
}
