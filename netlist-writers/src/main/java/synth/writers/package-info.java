/**
 * What all netlist writers share. {@link synth.writers.Wiring} lays a netlist out on named wires,
 * and {@link synth.writers.Namespace} keeps the names legal and distinct.
 */
package synth.writers;
