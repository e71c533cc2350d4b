package synth.gateopt.network;

import synth.passes.Objective;
import synth.techmap.gates.GateLibrary;
import synth.timing.analysis.Timer;
import synth.timing.wires.PlacedWires;

/**
 * How a network came out, by the sign-off timer.
 *
 * @param power the price of its power, in area; 0 unless that is the goal
 * @param cost its price under the objective; lower is better
 */
public record QualityOfResult(
    double area, double power, double longestPath, double worstSlack, double cost) {
  /** Of the network that a timer has just timed. */
  public static QualityOfResult of(Timer signoff, GateLibrary library, Objective objective) {
    return of(signoff, library, objective, /* power= */ 0);
  }

  public static QualityOfResult of(
      Timer signoff, GateLibrary library, Objective objective, double power) {
    double area = signoff.graph().network().area();
    double longestPath = signoff.longestPath();
    double worstSlack = signoff.worstSlack();
    if (!objective.constrained()) {
      return new QualityOfResult(
          area,
          power,
          longestPath,
          worstSlack,
          objective.cost(areaWithWires(signoff, library) + power, longestPath));
    }
    double meanNegativeSlack = signoff.totalNegativeSlack() / Math.max(1, signoff.endpointCount());
    return new QualityOfResult(
        area,
        power,
        longestPath,
        worstSlack,
        objective.constrainedCost(
            areaWithWires(signoff, library) + power,
            longestPath,
            worstSlack,
            meanNegativeSlack,
            library.fo4Delay()));
  }

  /** The area of a timer's network, plus the price of its wires if they are placed. */
  public static double areaWithWires(Timer signoff, GateLibrary library) {
    PlacedWires wires = signoff.environment().placedWires();
    return signoff.graph().network().area()
        + (wires == null ? 0 : library.wirePrice() * wires.totalLength());
  }
}
