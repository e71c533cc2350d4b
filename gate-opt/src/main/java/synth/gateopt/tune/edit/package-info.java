/**
 * Times and prices a subcircuit in place of a window of gates, and builds it if it gains. Start at
 * {@link synth.gateopt.tune.edit.MoveEvaluator}.
 */
package synth.gateopt.tune.edit;
