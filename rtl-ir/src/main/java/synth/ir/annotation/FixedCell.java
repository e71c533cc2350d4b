package synth.ir.annotation;

import synth.ir.Annotation;

/**
 * Marks a library cell that no logic can stand in for, such as a pad or a macro. A module of the
 * same name among the sources is only its simulation model.
 */
public record FixedCell() implements Annotation {}
