/**
 * Keeping, flattening and copying the modules of a design. {@link
 * synth.flow.design.hierarchy.Hierarchy} edits whole modules, and {@link
 * synth.flow.design.hierarchy.InstanceBodies} single instances.
 */
package synth.flow.design.hierarchy;
