/**
 * Switching activity. {@link synth.timing.activity.ActivityFile} reads what a VCD or SAIF file says
 * of signals, and {@link synth.timing.activity.Waveforms} fills in the rest by simulating a module
 * in any of its forms, so that activity follows the design through every pass.
 */
package synth.timing.activity;
