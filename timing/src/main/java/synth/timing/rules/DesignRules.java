package synth.timing.rules;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.ArrayList;
import java.util.List;
import synth.liberty.Library;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.TimingPoint;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;
import synth.timing.graph.DesignEnvironment;
import synth.timing.rules.RuleViolation.Rule;

/**
 * The limits on each net: the tightest of its driver's, its readers' and the design's. Clocks and
 * constants have none, as their trees are built after synthesis.
 */
public final class DesignRules {
  private final Timer signoff;
  private final GateNetwork network;
  private final DesignEnvironment environment;

  public DesignRules(Timer signoff) {
    this.signoff = signoff;
    network = signoff.graph().network();
    environment = signoff.environment();
  }

  /**
   * A timer to judge the rules by. The drivers and loads that are assumed at the ports of a design
   * with no SDC are left out, since no rule is broken on their account.
   */
  public static Timer timer(GateNetwork network, Library library, Constraints constraints) {
    Constraint noLimit =
        new Constraint.Limit(
            Constraint.Limit.Kind.FANOUT, List.of(Target.DESIGN), Double.POSITIVE_INFINITY);
    return new Timer(
        network, library, constraints.isEmpty() ? constraints.copy().add(noLimit) : constraints);
  }

  /** What the network breaks, as the sign-off timer last timed it. */
  public List<RuleViolation> violations() {
    List<RuleViolation> violations = new ArrayList<>();
    for (int net = 0; net < network.netCount(); net++) {
      if (network.fanout(net) == 0 || isExempt(net)) {
        continue;
      }
      Pin.Limits limits = limits(net);
      for (Rule rule : Rule.values()) {
        double limit = rule.of(limits);
        if (Double.isFinite(limit) && actual(rule, net) > limit) {
          violations.add(new RuleViolation(rule, net, limit, actual(rule, net)));
        }
      }
    }
    return violations;
  }

  /** The slew, load or fanout load of a net, at its worse edge. */
  public double actual(Rule rule, int net) {
    return switch (rule) {
      case MAX_TRANSITION -> Math.max(signoff.slew(net, RISE), signoff.slew(net, FALL));
      case MAX_CAPACITANCE -> Math.max(signoff.load(net, RISE), signoff.load(net, FALL));
      case MAX_FANOUT -> fanoutLoadOfNet(net);
    };
  }

  private boolean isExempt(int net) {
    int driver = network.driver(net);
    if (driver == GateNetwork.NONE
        || (network.isLogic(driver) && network.inputCount(driver) == 0)
        || signoff.carriesClock(net)
        || signoff.isIdeal(net)) {
      return true;
    }
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      if (signoff.graph().isClockPin(pin)) {
        return true;
      }
    }
    return false;
  }

  /** All limits on a net that something drives. */
  public Pin.Limits limits(int net) {
    double capacitance = Double.POSITIVE_INFINITY;
    double transition = Double.POSITIVE_INFINITY;
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      capacitance = Math.min(capacitance, loadLimit(pin));
      transition = Math.min(transition, slewLimit(pin));
    }
    return driverLimits(net)
        .tighten(environment.designLimits())
        .tighten(new Pin.Limits(capacitance, transition, Double.POSITIVE_INFINITY));
  }

  /** The limits that a net's driver sets. */
  public Pin.Limits driverLimits(int net) {
    int driver = network.driver(net);
    return network.isCell(driver)
        ? network.cell(driver).outputs().get(network.outputOf(net)).limits()
        : environment.sourceLimits(net);
  }

  /** The limit that a pin sets on the slew of the net that it reads. */
  public float slewLimit(int pin) {
    int gate = network.gateOf(pin);
    return (float)
        (network.isCell(gate) ? libraryPin(pin).limits() : environment.portLimits(gate))
            .transition();
  }

  /** The limit that a pin sets on the load of the net that it reads. Only ports have one. */
  public float loadLimit(int pin) {
    int gate = network.gateOf(pin);
    return network.isCell(gate)
        ? Float.POSITIVE_INFINITY
        : (float) environment.portLimits(gate).capacitance();
  }

  /** What a pin counts as against a limit on fanout. */
  public float fanoutLoad(int pin) {
    return switch (network.kind(network.gateOf(pin))) {
      case CELL -> (float) libraryPin(pin).fanoutLoad();
      case OUTPUT -> (float) environment.fanoutLoad(TimingPoint.ofPin(pin), 0);
      default -> (float) environment.fanoutLoad(TimingPoint.ofPin(pin), 1);
    };
  }

  public float fanoutLoadOfNet(int net) {
    float sum = (float) environment.fanoutLoad(net, 0);
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      sum += fanoutLoad(pin);
    }
    return sum;
  }

  private Pin libraryPin(int pin) {
    return network.cell(network.gateOf(pin)).inputs().get(network.inputOf(pin));
  }
}
