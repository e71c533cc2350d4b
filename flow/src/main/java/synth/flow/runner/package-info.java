/**
 * Runs the passes that the flow lists: {@link synth.flow.runner.PassRunner} skips and times them,
 * and its observers log, dump or prove each result.
 */
package synth.flow.runner;
