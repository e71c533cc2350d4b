package synth.gateopt.anneal.graph;

import synth.techmap.gates.Boundary;

/**
 * The option to store a register's complement, which inverts one input and one output of the logic.
 *
 * @param areaChange what the register's cell grows by, as it may need a set in place of a reset
 * @param source the driver of the input after the flip
 * @param sink the reader of the output after the flip
 */
public record RegisterFlip(
    int input, int output, double areaChange, Boundary.Source source, Boundary.Sink sink) {}
