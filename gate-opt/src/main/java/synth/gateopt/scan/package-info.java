/**
 * Decides what scan does to a flat gate network, and edits nothing. {@link
 * synth.gateopt.scan.ScanRules} finds the flip-flops that a tester can shift, {@link
 * synth.gateopt.scan.ChainPlanner} puts them in chains, and {@link synth.gateopt.scan.TestCells}
 * gives the library cells that take their places.
 */
package synth.gateopt.scan;
