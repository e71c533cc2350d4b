/**
 * The typed tree that analysis builds and elaboration walks: declarations, types, scopes,
 * expressions and statements. Start at {@link synth.frontend.vhdl.tree.Architecture}.
 */
package synth.frontend.vhdl.tree;
