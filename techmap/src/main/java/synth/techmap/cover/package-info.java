/** Cut-based technology mapping of an AIG. Start at {@link synth.techmap.cover.CutMapper}. */
package synth.techmap.cover;
