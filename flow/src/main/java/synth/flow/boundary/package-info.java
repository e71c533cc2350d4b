/**
 * Optimisation across the pins of kept modules, on words: {@link
 * synth.flow.boundary.BoundaryOptimization}.
 */
package synth.flow.boundary;
