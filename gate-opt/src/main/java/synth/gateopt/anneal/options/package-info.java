/**
 * The numbers that steer annealing: the tuned {@link
 * synth.gateopt.anneal.options.AnnealingParameters}, the limits of a move, and the temperature and
 * prices of a sweep.
 */
package synth.gateopt.anneal.options;
