package synth.techmap.gating;

import java.util.List;

/**
 * A flip-flop or a clock gate, whose clock may be stopped.
 *
 * @param id its cell in the shell
 * @param pulsePrice what a pulse in every cycle costs at its clock pin
 * @param terms the choices for its part of an enable; none if it needs every pulse
 * @param needsReset whether it only leaves X in simulation if it is clocked during a reset
 * @param registers how many flip-flops it is or clocks
 * @param stages how many gates in a row it is or clocks
 */
record ClockSink(
    int id, double pulsePrice, List<Term> terms, boolean needsReset, int registers, int stages) {}
