/**
 * Finds the sets of signals from which a gate could be computed. A {@link
 * synth.gateopt.anneal.window.DontCareWindow} around the gate is simulated exhaustively, its
 * signals become divisors, and {@link synth.gateopt.anneal.window.SupportSearch} chooses among
 * them.
 */
package synth.gateopt.anneal.window;
