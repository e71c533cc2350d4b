package synth.techmap.gating;

import synth.liberty.Library;
import synth.techmap.netlist.ClockGate;
import synth.timing.power.PowerPrice;

/**
 * What the parts of a gated clock cost, in area. Pulses and toggles are those of one cycle.
 *
 * @param flipFlopPulse a pulse at a flip-flop
 * @param gate a clock gate that gets no pulses
 * @param gatePulse a pulse that reaches a gate
 * @param passedPulse one that it passes, on top of that
 * @param enableToggle a toggle of its enable
 * @param inverter the area of the smallest inverter
 * @param inverterToggle a toggle through it
 */
record GatingPrices(
    double flipFlopPulse,
    double gate,
    double gatePulse,
    double passedPulse,
    double enableToggle,
    double inverter,
    double inverterToggle) {
  /** The area of one input of a tree of ORs, in inverters, and the gates that its toggles pass. */
  private static final double OR_INPUT = 0.7;

  private static final double OR_TOGGLES = 1.5;

  /** The area of an XOR or a multiplexer, in inverters. */
  private static final double XOR = 2.5;

  static GatingPrices of(PowerPrice price, Library library, ClockGate gate) {
    PowerPrice.OfCell own = price.of(gate.cell());
    double flipFlopPulse = library.smallestFlipFlop().map(price::ofClockPulse).orElse(0.0);
    return new GatingPrices(
        flipFlopPulse,
        gate.cell().area() + own.leakage(),
        2 * own.inputs()[gate.clock().index()],
        2 * own.outputs()[0],
        own.inputs()[gate.enable().index()],
        price.inverterArea(),
        price.inverterToggle());
  }

  /** Adding a signal to an enable. */
  double orInput(double toggles) {
    return OR_INPUT * inverter + OR_TOGGLES * inverterToggle * toggles;
  }

  /** An XOR or a multiplexer, by the toggles at all its pins. */
  double twoWayGate(double toggles) {
    return XOR * inverter + inverterToggle * toggles;
  }
}
