package synth.benchmarks.measure;

/**
 * What one run of a flow gave and cost.
 *
 * @param delay the longest path in ns, setup time included
 */
public record Result(double area, double delay, double seconds, double megabytes) {}
