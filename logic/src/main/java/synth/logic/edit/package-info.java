/**
 * Edits an AIG in place under level limits, pricing each move by reference counts. Start at {@link
 * synth.logic.edit.AigEditor}.
 */
package synth.logic.edit;
