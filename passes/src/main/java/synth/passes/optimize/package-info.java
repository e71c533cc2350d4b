/**
 * Optimises the registers and the AIG of a lowered module. The scripts of moves are in {@code
 * AigScripts}.
 */
package synth.passes.optimize;
