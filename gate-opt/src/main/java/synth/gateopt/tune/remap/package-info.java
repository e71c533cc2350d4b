/**
 * Decomposes and maps a small cone anew under real arrival times. Start at {@link
 * synth.gateopt.tune.remap.Remapper}.
 */
package synth.gateopt.tune.remap;
