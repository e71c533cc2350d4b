/**
 * The Verilog and SystemVerilog front end. {@link VerilogLibrary} is the entry point. Text goes
 * through {@code preprocess} and {@code parse} to the tree in {@code syntax}; {@code structure}
 * elaborates modules, {@code procedure} their procedural blocks, and {@code expression} builds the
 * logic.
 */
package synth.frontend.verilog;
