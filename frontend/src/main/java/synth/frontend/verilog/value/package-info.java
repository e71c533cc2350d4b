/**
 * What expressions evaluate to, a {@link synth.frontend.verilog.value.VerilogOperand} or an {@link
 * synth.frontend.verilog.value.Lvalue}, and the operations on values that need no scope.
 */
package synth.frontend.verilog.value;
