package synth.timing.analysis;

/**
 * One arrival at an endpoint, held against one capturing edge. Times count from the launching edge.
 *
 * @param pin the endpoint
 * @param entry the arrival, in {@link TaggedArrivals}
 * @param window the time up to the capturing edge, or the maximum delay
 * @param margin the setup time or the output delay
 * @param required the time by which the data must be there
 * @param borrowed how long after a latch opens its data is taken; negative if it is there earlier
 * @param uncertainty of the clocks, by which the latch is taken to open and close early
 */
record SetupCheck(
    int pin,
    int entry,
    int launchEdge,
    int captureEdge,
    boolean isMaxDelay,
    double window,
    double margin,
    double required,
    double borrowed,
    double uncertainty,
    double slack) {}
