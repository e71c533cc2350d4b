package synth.techmap.gating;

/**
 * A signal that is 1 in every cycle in which some sink needs its clock. A gate's enable is the OR
 * of a term of each of its sinks.
 *
 * @param cycles its value at each sampled edge of the clock
 * @param price of the logic that it adds to an enable, with that logic's power
 * @param depthShare two to the power of its level, as a share of the same for the latest level that
 *     an enable may have. A tree of ORs is in time if these add up to 1 at most
 */
record Term(int literal, long[] cycles, double price, double depthShare) {}
