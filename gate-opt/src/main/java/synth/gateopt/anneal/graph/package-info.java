/**
 * The annealer's private copy of mapped logic. {@link synth.gateopt.anneal.graph.GateGraph} holds
 * the gates, and {@link synth.gateopt.anneal.graph.GraphEditor} edits them, keeps their area, loads
 * and power up to date, and undoes edits.
 */
package synth.gateopt.anneal.graph;
