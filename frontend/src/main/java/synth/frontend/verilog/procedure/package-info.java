/**
 * Runs procedural blocks, tasks and functions against the shared process builder. {@link
 * VerilogProcesses} is the entry point.
 */
package synth.frontend.verilog.procedure;
