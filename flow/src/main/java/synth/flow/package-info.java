/**
 * Synthesis from an inferred design to library cells. {@link synth.flow.Flow} lists the passes in
 * order, {@link synth.flow.Effort} says how much work each may do, and {@link
 * synth.flow.Optimization} runs them on the modules of a design, whole or a stage at a time.
 */
package synth.flow;
