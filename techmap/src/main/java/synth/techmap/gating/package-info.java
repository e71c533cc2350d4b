/**
 * Clock gating that is decided by switching activity, on conditions that the RTL does not write.
 * Start at {@link synth.techmap.gating.ActivityGating}.
 */
package synth.techmap.gating;
