/**
 * Sizing, buffering and local remapping on the library's tables. Start at {@link
 * synth.gateopt.tune.Tuning}.
 *
 * <p>Sweeps from the inputs to the outputs try three moves at each gate: new logic for a cone of up
 * to five inputs ({@code remap}), another size or order of pins, and a new tree of buffers,
 * inverters and copies of the gate ({@code fanout}). All are timed, priced and built by {@code
 * edit}.
 */
package synth.gateopt.tune;
