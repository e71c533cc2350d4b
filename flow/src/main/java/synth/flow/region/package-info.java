/**
 * Splits a large flat module at its registers into regions, which go through the flow as kept
 * modules do, and joins their gates again. The entry point is {@link synth.flow.region.Regions}.
 */
package synth.flow.region;
