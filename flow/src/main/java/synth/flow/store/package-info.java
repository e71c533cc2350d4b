/**
 * What a run leaves for later ones, in the IR's text form: a {@link synth.flow.store.Checkpoint} of
 * a design, and the {@link synth.flow.store.ModuleCache} of optimised modules.
 */
package synth.flow.store;
