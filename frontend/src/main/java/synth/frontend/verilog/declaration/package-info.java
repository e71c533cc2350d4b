/**
 * Enters declarations in scopes, to be evaluated when they are first used. {@link
 * VerilogDeclarations} is the entry point.
 */
package synth.frontend.verilog.declaration;
