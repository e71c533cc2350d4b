/**
 * Builds scan into a mapped design, through its kept modules. {@link synth.flow.scan.ScanInsertion}
 * is the entry point; what it builds is decided in {@code synth.gateopt.scan}.
 */
package synth.flow.scan;
