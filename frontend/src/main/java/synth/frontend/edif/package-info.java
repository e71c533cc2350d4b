/** Reads EDIF 2 0 0 netlists. The entry point is {@link synth.frontend.edif.EdifLibraries}. */
package synth.frontend.edif;
