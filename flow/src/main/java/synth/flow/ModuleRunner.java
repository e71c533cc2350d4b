package synth.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.ReportedErrors;
import synth.flow.budget.Budget;
import synth.flow.runner.PassRunner;
import synth.ir.Netlist;
import synth.passes.Goal;

/**
 * Runs a step on some modules side by side. Their warnings come in the modules' order.
 *
 * @param targets gives what a module is built from and for, under a budget and some options
 */
record ModuleRunner(
    PassRunner runner, FlowOptions options, BiFunction<Budget, FlowOptions, ModuleTarget> targets) {
  /** A module, and what it is to be optimised for. */
  record Job(Netlist module, Budget budget) {}

  private static final FlowOptions DRAFT =
      new FlowOptions(
          Goal.DELAY,
          Effort.LOW,
          /* findMachines= */ false,
          /* clockGating= */ false,
          /* retime= */ false,
          /* bufferPorts= */ false,
          Set.of());

  List<Netlist> run(ModuleStep step, List<Job> jobs) {
    Diagnostics diagnostics = runner.context().diagnostics();
    List<Diagnostics> findings = new ArrayList<>();
    jobs.forEach(job -> findings.add(new Diagnostics()));
    return ReportedErrors.check(
        diagnostics,
        () -> {
          try {
            return runner.inParallel(
                IntStream.range(0, jobs.size()).boxed().toList(),
                (own, index) -> run(step, jobs.get(index), own.reportingTo(findings.get(index))));
          } finally {
            findings.stream()
                .flatMap(each -> each.all().stream())
                .filter(
                    found ->
                        step.kind() != ModuleStep.Kind.DRAFT
                            || found.severity() == Diagnostic.Severity.ERROR)
                .forEach(diagnostics::report);
          }
        });
  }

  private Netlist run(ModuleStep step, Job job, PassRunner own) {
    boolean isDraft = step.kind() == ModuleStep.Kind.DRAFT;
    ModuleTarget target = targets.apply(job.budget, isDraft ? DRAFT : options);
    return step.work().apply(Flow.of(target, isDraft ? own.unobserved() : own), job.module);
  }
}
