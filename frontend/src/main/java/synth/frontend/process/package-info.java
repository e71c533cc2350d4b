/**
 * Turns sequential code of any language into next values and write conditions, by symbolic
 * execution of all paths at once. {@link HdlProcess} is the entry point.
 */
package synth.frontend.process;
