/** Reads SDC into constraints. {@link synth.sdc.SdcCommands} defines the commands. */
package synth.sdc;
