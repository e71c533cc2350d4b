/**
 * Self-checking test benches that run the RTL and its netlist side by side in another simulator.
 * {@link synth.equiv.bench.VerilogBench} and {@link synth.equiv.bench.VhdlBench} write them from
 * {@link synth.equiv.trace.TestVectors}.
 */
package synth.equiv.bench;
