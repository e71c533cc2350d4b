/**
 * Precomputed circuits of one to three library gates, which rewiring looks up by a function with
 * don't-cares. Start at {@link synth.gateopt.template.TemplateLibrary}.
 */
package synth.gateopt.template;
