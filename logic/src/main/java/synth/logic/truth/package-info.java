/**
 * Truth tables, with their covers and factored forms. Start at {@link synth.logic.truth.Truth6}.
 */
package synth.logic.truth;
