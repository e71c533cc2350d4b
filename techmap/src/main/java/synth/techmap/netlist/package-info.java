/**
 * From a module of storage and an AIG to a first gate network. {@link
 * synth.techmap.netlist.ControlCones} maps the logic of clocks and resets as it was written, {@link
 * synth.techmap.netlist.CellBinder} gives storage and tri-state drivers their cells, and {@link
 * synth.techmap.netlist.TechnologyMapping} covers the rest.
 */
package synth.techmap.netlist;
