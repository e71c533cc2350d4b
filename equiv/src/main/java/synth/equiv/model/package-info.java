/**
 * Turns a design, library cells included, into one and-inverter graph over its inputs and state
 * elements, with a second rail for X. {@link synth.equiv.model.Model#of} is the entry point.
 */
package synth.equiv.model;
