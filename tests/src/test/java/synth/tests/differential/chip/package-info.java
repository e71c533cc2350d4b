/**
 * Random chips against Icarus Verilog and GHDL: hierarchies with several clocks, latches,
 * tri-states, memories, library cells, black boxes and attributes, under random flags. {@code
 * RandomModule} makes the designs, and {@code RandomChipTest} runs them.
 */
package synth.tests.differential.chip;
