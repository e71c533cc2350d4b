/**
 * What all passes share: {@link synth.passes.Pass}, the {@link synth.passes.PassContext} that it is
 * given, and the {@link synth.passes.Objective} that prices area and delay. The passes are in the
 * packages below, and the module flow puts them in order.
 */
package synth.passes;
