/**
 * Finds equal nodes and equal registers by simulation and SAT. Start at {@link
 * synth.logic.sweep.SatSweeper} and {@link synth.logic.sweep.RegisterCorrespondence}.
 */
package synth.logic.sweep;
