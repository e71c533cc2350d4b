/**
 * What all languages share above the process: {@link Elaboration} builds the hierarchy under the
 * top, and {@link ModuleBuilder} joins the signals and drivers of one module.
 */
package synth.frontend.elaborate;
