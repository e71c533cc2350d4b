/**
 * The objects of a whole design, by id. {@link synth.ir.hierarchy.ProtectionBinder} protects them,
 * and {@link synth.ir.hierarchy.Fates} says what became of each.
 */
package synth.ir.hierarchy;
