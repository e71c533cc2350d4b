/**
 * Maps what lies around the logic: storage and tri-state drivers ({@link
 * synth.techmap.netlist.CellBinder}), the cones of clocks and resets, clock gates, ties and port
 * buffers.
 */
package synth.techmap.netlist;
