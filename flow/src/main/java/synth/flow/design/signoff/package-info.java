/**
 * The last look at a whole mapped design: repairs of hold checks and of design rules across kept
 * modules, and then the {@link synth.flow.design.signoff.SignOffWarnings}.
 */
package synth.flow.design.signoff;
