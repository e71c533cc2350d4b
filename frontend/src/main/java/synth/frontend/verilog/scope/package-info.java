/**
 * What names mean during elaboration: scopes, the symbols in them, and resolved types. Start at
 * {@link VerilogScope}.
 */
package synth.frontend.verilog.scope;
