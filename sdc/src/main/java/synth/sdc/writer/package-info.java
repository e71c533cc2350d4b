/** Writes constraints as SDC for a netlist. Start at {@link synth.sdc.writer.SdcWriter}. */
package synth.sdc.writer;
