package synth.timing.rules;

import java.util.Locale;
import synth.liberty.Pin;

/** A net that exceeds a limit. The amounts are in ns, pF or loads. */
public record RuleViolation(Rule rule, int net, double limit, double actual) {
  /** The design rules. */
  public enum Rule {
    MAX_TRANSITION("ns"),
    MAX_CAPACITANCE("pF"),
    MAX_FANOUT("loads");

    private final String unit;

    Rule(String unit) {
      this.unit = unit;
    }

    public String unit() {
      return unit;
    }

    public double of(Pin.Limits limits) {
      return switch (this) {
        case MAX_TRANSITION -> limits.transition();
        case MAX_CAPACITANCE -> limits.capacitance();
        case MAX_FANOUT -> limits.fanout();
      };
    }

    /** The rule's name in Liberty and SDC. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public double slack() {
    return limit - actual;
  }
}
