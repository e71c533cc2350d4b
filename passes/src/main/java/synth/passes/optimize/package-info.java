/**
 * The passes on a lowered module's registers and AIG, up to the {@link
 * synth.passes.optimize.SubjectGraph} that is mapped. The scripts of moves are in {@code
 * AigScripts}.
 *
 * <p>A gate with one reader counts as two thirds of a shared one, because mapping can bury it
 * inside a cell, and the XOR and majority gates of full adders are left as they are. Unless only
 * area counts, shrinking does not lengthen the longest paths. A large graph is cut into parts by
 * its size alone, never by the number of threads, and a path's slack is divided among them.
 */
package synth.passes.optimize;
