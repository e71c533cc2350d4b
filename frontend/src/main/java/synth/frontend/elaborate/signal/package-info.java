/**
 * A {@link synth.frontend.elaborate.signal.Signal} of the module being built, and how the drivers
 * on its wires combine, through ports too.
 */
package synth.frontend.elaborate.signal;
