package synth.reports.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import synth.reports.table.Table;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.Timer;
import synth.timing.analysis.WaveformCheck;
import synth.timing.constraints.MinMax;
import synth.timing.rules.RuleViolation;

/** Everything that a mapped design violates, by the kind of requirement. */
public final class ConstraintReport {
  /** The kinds, under the names that other tools' options have. */
  public enum Requirement {
    MAX_DELAY,
    MIN_DELAY,
    RECOVERY,
    REMOVAL,
    CLOCK_GATING_SETUP,
    CLOCK_GATING_HOLD,
    MIN_PULSE_WIDTH,
    MIN_PERIOD,
    MAX_TRANSITION,
    MAX_CAPACITANCE,
    MAX_FANOUT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The limit and the actual amount are not finite for a path, which has more to it. */
  private record Violation(
      Requirement requirement, String object, double limit, double actual, double slack) {}

  private final Set<Requirement> wanted;
  private final List<Violation> violations = new ArrayList<>();

  /** The rules' violations are those of the timer's network. */
  public ConstraintReport(Timer timer, List<RuleViolation> brokenRules, Set<Requirement> wanted) {
    this.wanted = wanted;
    for (MinMax minMax :
        timer.hasRequiredTimes() ? List.of(MinMax.MAX, MinMax.MIN) : List.<MinMax>of()) {
      for (Analysis.Endpoint end : timer.analysis(minMax).endpoints()) {
        add(
            new Violation(
                requirementOf(end, minMax), end.name(), Double.NaN, Double.NaN, end.slack()));
      }
    }
    for (WaveformCheck check : timer.waveformChecks()) {
      Requirement kind =
          check.kind() == WaveformCheck.Requirement.PERIOD
              ? Requirement.MIN_PERIOD
              : Requirement.MIN_PULSE_WIDTH;
      add(new Violation(kind, check.name(), check.required(), check.actual(), check.slack()));
    }
    for (RuleViolation broken : brokenRules) {
      Requirement kind = Requirement.valueOf(broken.rule().name());
      add(
          new Violation(
              kind,
              timer.nameOfDriver(broken.net()),
              broken.limit(),
              broken.actual(),
              broken.slack()));
    }
    violations.sort(
        Comparator.comparing(Violation::requirement).thenComparingDouble(Violation::slack));
  }

  private static Requirement requirementOf(Analysis.Endpoint end, MinMax minMax) {
    return switch (end.kind()) {
      case RECOVERY -> Requirement.RECOVERY;
      case REMOVAL -> Requirement.REMOVAL;
      case GATING_SETUP -> Requirement.CLOCK_GATING_SETUP;
      case GATING_HOLD -> Requirement.CLOCK_GATING_HOLD;
      case SETUP, HOLD, OUTPUT, DATA, PATH_DELAY, NONE ->
          minMax == MinMax.MIN ? Requirement.MIN_DELAY : Requirement.MAX_DELAY;
    };
  }

  private void add(Violation found) {
    if (found.slack < 0 && wanted.contains(found.requirement)) {
      violations.add(found);
    }
  }

  public int violationCount() {
    return violations.size();
  }

  public Table overview() {
    Table table =
        Table.of(
            "constraints",
            "Constraints",
            "constraint",
            "status",
            "violations",
            "worst slack",
            "total slack");
    for (Requirement requirement : wanted) {
      DoubleSummaryStatistics slacks =
          violations.stream()
              .filter(each -> each.requirement == requirement)
              .mapToDouble(Violation::slack)
              .summaryStatistics();
      table.add(
          requirement.toString(),
          slacks.getCount() == 0 ? "MET" : "VIOLATED",
          slacks.getCount(),
          slacks.getMin(),
          slacks.getSum());
    }
    return table;
  }

  public Table violators() {
    Table table =
        Table.of("violators", "Violators", "constraint", "object", "limit", "actual", "slack");
    violations.forEach(
        each ->
            table.add(
                each.requirement.toString(), each.object, each.limit, each.actual, each.slack));
    return table;
  }
}
