/**
 * The cells of a technology. Start at {@link synth.liberty.Library}; {@link
 * synth.liberty.CellBehaviour} gives a cell as a netlist.
 */
package synth.liberty;
