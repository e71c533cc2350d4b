/**
 * Reads and writes SDC. {@link synth.sdc.SdcCommands} defines the commands, {@link
 * synth.sdc.DesignObjects} answers their queries, and {@link synth.sdc.SdcWriter} writes
 * constraints back.
 */
package synth.sdc;
