/** Runs synth or Yosys on a design, and measures the netlist with outside tools. */
package synth.benchmarks.measure;
