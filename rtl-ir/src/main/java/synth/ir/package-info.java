/**
 * The word-level netlist. A {@link synth.ir.Design} holds one {@link synth.ir.Netlist} for each
 * module; {@link synth.ir.Circuit} adds cells to one and folds constants, and {@link
 * synth.ir.Origin} says which object of the source a cell is.
 */
package synth.ir;
