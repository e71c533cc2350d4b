package synth.techmap.cover;

import synth.techmap.gates.Gate;

/**
 * The best match seen so far for one literal: the cheapest that meets its required time, or else
 * the earliest.
 */
final class BestMatch {
  static final double TOLERANCE = 1e-7;

  final int[] fanins = new int[Gate.MAX_INPUTS];
  Gate gate;
  int site;
  double cost;
  double arrival;
  double required;

  BestMatch(Gate placeholder) {
    gate = placeholder;
  }

  void reset(double requiredTime) {
    required = requiredTime;
    cost = Double.POSITIVE_INFINITY;
    arrival = Double.MAX_VALUE;
  }

  /** The cost above which a gate with this arrival cannot win; negative if none can. */
  double costLimit(double otherArrival) {
    double slackLost = noEarlierThanRequired(otherArrival) - noEarlierThanRequired(arrival);
    if (slackLost > TOLERANCE) {
      return -1;
    }
    return slackLost < -TOLERANCE
        ? Double.POSITIVE_INFINITY
        : cost + (otherArrival < arrival ? TOLERANCE : -TOLERANCE);
  }

  private double noEarlierThanRequired(double time) {
    return time > required ? time : required;
  }

  /** Whether a gate cannot win however early it is, since this one is in time and cheaper. */
  boolean cannotBeBeatenAt(double leastCost) {
    return arrival <= required && leastCost > cost + TOLERANCE;
  }

  void take(Gate newGate, int[] newFanins, int newSite, double newCost, double newArrival) {
    gate = newGate;
    site = newSite;
    cost = newCost;
    arrival = newArrival;
    System.arraycopy(newFanins, 0, fanins, 0, newGate.inputCount());
  }
}
