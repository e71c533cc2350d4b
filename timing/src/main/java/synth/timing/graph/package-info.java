/**
 * The timing graph, and what constraints other than clocks and exceptions put on it: constants,
 * disabled arcs, drives, loads and derates. Start at {@link synth.timing.graph.TimingGraph}.
 */
package synth.timing.graph;
