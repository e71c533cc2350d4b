/**
 * The length, load and delay of each net's wire. Both timers ask a {@link
 * synth.timing.wires.WireModel}, which goes by fanout alone or by a placement.
 */
package synth.timing.wires;
