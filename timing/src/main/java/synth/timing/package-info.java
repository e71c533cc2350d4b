/**
 * The mapped design. {@link synth.timing.GateNetwork} is its one editable form, from the cover to
 * the writers; the packages below constrain it and time it.
 */
package synth.timing;
