/**
 * A step of the build, and no part of the program: it replaces the {@code invokedynamic} behind
 * lambdas and records by plain classes and methods. A small run meets over a thousand such call
 * sites, and linking them would take a quarter of its time. Start at {@link synth.desugar.Desugar}.
 */
package synth.desugar;
