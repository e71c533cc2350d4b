package synth.ir.annotation;

import synth.ir.Annotation;

/** Says that gates before some operators hold their operands still, and so lengthen their paths. */
public record IsolatedOperands() implements Annotation {}
