/**
 * Don't-cares that take more than one clock cycle to see. {@link synth.logic.sequential.LiveRanges}
 * finds when a flip-flop's value cannot be observed.
 */
package synth.logic.sequential;
