/**
 * Reduces the depth of an AIG by SOP balancing. Start at {@link synth.logic.delay.DepthReduction}.
 */
package synth.logic.delay;
