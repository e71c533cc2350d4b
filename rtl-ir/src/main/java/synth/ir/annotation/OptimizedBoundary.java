package synth.ir.annotation;

import synth.ir.Annotation;

/**
 * Marks a module that does what its source does only together with the modules around it.
 *
 * @param hasInvertedPins whether one of its ports, or a pin of an instance in it, is inverted
 */
public record OptimizedBoundary(boolean hasInvertedPins) implements Annotation {}
