/**
 * The two modes of a netlist with scan chains. {@link synth.equiv.scan.ScanOff} gives the design
 * that must equal the RTL, and {@link synth.equiv.scan.ShiftProof} proves that the chains shift.
 */
package synth.equiv.scan;
