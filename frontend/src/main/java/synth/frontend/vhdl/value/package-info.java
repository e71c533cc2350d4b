/**
 * Values at elaboration. A {@link synth.frontend.vhdl.value.Datum} is a layout, which is a subtype
 * with known bounds, and a net for each bit, constant or not.
 */
package synth.frontend.vhdl.value;
