/**
 * And-inverter graphs, their literals and their simulation. Start at {@link synth.logic.aig.Aig}.
 */
package synth.logic.aig;
