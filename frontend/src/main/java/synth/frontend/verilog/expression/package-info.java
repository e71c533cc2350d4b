/**
 * Types expressions by the rules for width and sign, and builds their logic or their constant
 * value. {@link VerilogEvaluator} is the entry point.
 */
package synth.frontend.verilog.expression;
