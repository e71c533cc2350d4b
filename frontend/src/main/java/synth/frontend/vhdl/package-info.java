/**
 * The VHDL front end. {@link synth.frontend.vhdl.VhdlLibraries} takes files and offers their
 * entities for elaboration. A unit goes through {@code parse}, {@code analysis} and {@code
 * structure}, in that order.
 */
package synth.frontend.vhdl;
