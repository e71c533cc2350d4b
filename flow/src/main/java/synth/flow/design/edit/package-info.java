/**
 * Changes to single cells by their hierarchical names, through {@link
 * synth.flow.design.edit.DesignEditor}.
 */
package synth.flow.design.edit;
