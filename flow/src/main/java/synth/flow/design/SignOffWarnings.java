package synth.flow.design;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.PinNames;
import synth.timing.rules.DesignRules;
import synth.timing.rules.RuleViolation;
import synth.timing.rules.RuleViolation.Rule;

/** Warns of what a mapped design breaks, besides its clocks. */
public record SignOffWarnings(Build build, Library library, Diagnostics diagnostics) {
  public void warn() {
    GateNetwork network = GateNetwork.of(build.flat(), library);
    warnOfUnresolvedArcs(network);
    List<RuleViolation> violations =
        new DesignRules(DesignRules.timer(network, library, build.constraints())).violations();
    for (Rule rule : Rule.values()) {
      warnOfRule(network, violations.stream().filter(each -> each.rule() == rule).toList());
    }
  }

  private void warnOfUnresolvedArcs(GateNetwork network) {
    IntStream.range(0, network.gateCount())
        .filter(network::isCell)
        .mapToObj(network::cell)
        .distinct()
        .forEach(
            cell ->
                cell.unresolvedArc()
                    .ifPresent(
                        arc ->
                            diagnostics.warning(
                                arc.location(),
                                "unresolved-arc",
                                "some paths through cell '"
                                    + cell.name()
                                    + "' are not timed: "
                                    + arc.reason())));
  }

  private void warnOfRule(GateNetwork network, List<RuleViolation> violations) {
    violations.stream()
        .min(Comparator.comparingDouble(RuleViolation::slack))
        .ifPresent(
            worst ->
                diagnostics.warning(
                    network.origin(network.driver(worst.net())).location(),
                    "design-rule",
                    String.format(
                        Locale.ROOT,
                        "%s is exceeded on %d net%s, most at '%s': %.3f %s against %.3f",
                        worst.rule(),
                        violations.size(),
                        violations.size() == 1 ? "" : "s",
                        PinNames.ofDriver(network, worst.net()),
                        worst.actual(),
                        worst.rule().unit(),
                        worst.limit())));
  }
}
