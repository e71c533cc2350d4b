/**
 * The parsed design units, by library and name, and the built-in packages that are VHDL text. The
 * entry point is {@link synth.frontend.vhdl.library.UnitCatalog}.
 */
package synth.frontend.vhdl.library;
