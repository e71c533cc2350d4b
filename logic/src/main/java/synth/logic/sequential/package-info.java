/**
 * Don't-cares that take more than one clock cycle to see. {@link synth.logic.sequential.LiveRanges}
 * finds when a flip-flop's value cannot be observed, and {@link
 * synth.logic.sequential.SignalCorrespondence} what is equal in the states that reset leads to.
 */
package synth.logic.sequential;
