/**
 * The kinds of {@link synth.ir.Annotation}: plain data that follows its nets, and keeps no logic
 * alive.
 */
package synth.ir.annotation;
