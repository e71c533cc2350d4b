/**
 * The text form of the IR, which {@link synth.ir.format.NetlistText} writes and reads, and the
 * generic cells that netlist formats share.
 */
package synth.ir.format;
