/**
 * The kinds of {@link synth.ir.Annotation}: plain data that follows its nets, and keeps no logic
 * alive. Here are names, and what synthesis has made of the design; {@code source} has what front
 * ends say, and {@code hint} what the checker is told.
 */
package synth.ir.annotation;
