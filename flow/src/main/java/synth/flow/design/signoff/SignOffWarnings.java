package synth.flow.design.signoff;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.flow.design.Build;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.tcl.table.Options;
import synth.timing.GateNetwork;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.Timer;
import synth.timing.analysis.WaveformCheck;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.rules.RuleViolation;
import synth.timing.rules.RuleViolation.Rule;

/** Warns of what a mapped design breaks or leaves untimed, once for each kind of fault. */
public record SignOffWarnings(Build build, Library library, Diagnostics diagnostics) {
  public void warn() {
    Timer timer = build.views().timer(library);
    warnOfUnresolvedArcs(timer.graph().network());
    List<RuleViolation> violations = build.views().ruleViolations(library);
    for (Rule rule : Rule.values()) {
      warnOfRule(timer, violations.stream().filter(each -> each.rule() == rule).toList());
    }
    if (!timer.hasRequiredTimes()) {
      return;
    }
    warnOfLostObjects(timer.unmatchedTargets());
    if (timer.hasClocks()) {
      warnOfGaps(TimingGap.of(timer));
    }
    if (timer.worstSlack() < 0) {
      warn(
          Location.NONE,
          "timing-missed",
          "timing is not met at %d endpoint%s: worst slack %.3f ns, total %.3f ns",
          timer.violatingEndpoints(),
          timer.violatingEndpoints() == 1 ? "" : "s",
          timer.worstSlack(),
          timer.totalNegativeSlack());
    }
    warnOfWaveforms(timer);
    warnOfHold(timer);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void warn(Location location, String name, String format, Object... values) {
    diagnostics.warning(location, name, String.format(Locale.ROOT, format, values));
  }

  private static String andMore(int count) {
    return count == 1 ? "" : " and " + (count - 1) + " more";
  }

  private void warnOfUnresolvedArcs(GateNetwork network) {
    for (LibraryCell cell :
        IntStream.range(0, network.gateCount())
            .filter(network::isCell)
            .mapToObj(network::cell)
            .distinct()
            .toList()) {
      cell.unresolvedArc()
          .ifPresent(
              arc ->
                  warn(
                      arc.location(),
                      "unresolved-arc",
                      "some paths through cell '%s' are not timed: %s",
                      cell,
                      arc.reason()));
    }
  }

  private void warnOfRule(Timer timer, List<RuleViolation> violations) {
    if (violations.isEmpty()) {
      return;
    }
    GateNetwork network = timer.graph().network();
    RuleViolation worst =
        Collections.min(violations, Comparator.comparingDouble(RuleViolation::slack));
    warn(
        network.origin(network.driver(worst.net())).location(),
        "design-rule",
        "%s is exceeded at '%s'%s: %.3f %s against %.3f",
        worst.rule(),
        timer.nameOfDriver(worst.net()),
        andMore(violations.size()),
        worst.actual(),
        worst.rule().unit(),
        worst.limit());
  }

  private void warnOfLostObjects(List<Target> lost) {
    if (!lost.isEmpty()) {
      warn(
          Location.NONE,
          "constraint-lost",
          "a constraint names the %s '%s'%s, which the netlist no longer has",
          Options.spell(lost.get(0).kind()),
          lost.get(0).name(),
          andMore(lost.size()));
    }
  }

  private void warnOfGaps(List<TimingGap> gaps) {
    for (TimingGap.Kind kind : TimingGap.Kind.values()) {
      List<TimingGap> some = gaps.stream().filter(gap -> gap.kind() == kind).toList();
      if (!some.isEmpty() && !kind.warning.isEmpty()) {
        warn(
            some.get(0).location(),
            kind.warning,
            "%s '%s'%s",
            kind.text(),
            some.get(0).object(),
            andMore(some.size()));
      }
    }
  }

  private void warnOfWaveforms(Timer timer) {
    List<WaveformCheck> failed =
        timer.waveformChecks().stream().filter(check -> check.slack() < 0).toList();
    if (!failed.isEmpty()) {
      WaveformCheck worst =
          Collections.min(failed, Comparator.comparingDouble(WaveformCheck::slack));
      warn(
          Location.NONE,
          "clock-too-fast",
          "clock '%s' is too fast for '%s'%s: its %s is %.3f ns, and must be %.3f",
          worst.clock(),
          worst.name(),
          andMore(failed.size()),
          Options.spell(worst.kind()).replace('_', ' '),
          worst.actual(),
          worst.required());
    }
  }

  /**
   * Hold is usually left until there is a clock tree, so only a repair that failed is warned of.
   */
  private void warnOfHold(Timer timer) {
    List<Target> clocks = build.constraints().marked(Mark.Kind.FIX_HOLD);
    List<Analysis.Endpoint> failed =
        clocks.isEmpty()
            ? List.of()
            : timer.analysis(MinMax.MIN).endpoints().stream()
                .filter(end -> end.slack() < 0 && clocks.contains(Target.clock(end.clock())))
                .toList();
    if (!failed.isEmpty()) {
      Analysis.Endpoint worst =
          Collections.min(failed, Comparator.comparingDouble(Analysis.Endpoint::slack));
      warn(
          Location.NONE,
          "hold-missed",
          "hold is not met at '%s'%s: worst slack %.3f ns",
          worst.name(),
          andMore(failed.size()),
          worst.slack());
    }
  }
}
