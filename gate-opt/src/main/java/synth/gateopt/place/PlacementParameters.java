package synth.gateopt.place;

/**
 * The tuned numbers of global placement. They were fitted for wire length on the benchmark suite.
 *
 * @param steps how many steps the schedule has. Twice as many shorten the wires by about 2%
 * @param momentum the share of its last step that a cell repeats
 * @param cellsPerBin more is quicker, and lets more cells overlap
 * @param firstReach how far cells must be from an even density for it to push as hard as their
 *     wires pull, in the first step and in sides of the core
 * @param lastReach the same in the last step, in bins
 * @param firstSmoothing the smoothing of wire length in the first step, in sides of the core
 * @param lastSmoothing the same in the last step, in bins
 * @param wireStiffness the curvature that each pin's wire is taken to have, times the smoothing.
 *     Less takes longer steps, until the cells oscillate
 * @param portsFrom the part of the schedule after which free ports pull towards the edge. Earlier
 *     they would draw all cells to one side
 * @param warmStart the part of the schedule that is skipped for cells that are placed already
 * @param maxOverflow the share of the cells' area in overfull bins at which placement ends
 */
record PlacementParameters(
    int steps,
    float momentum,
    double cellsPerBin,
    double firstReach,
    double lastReach,
    double firstSmoothing,
    double lastSmoothing,
    float wireStiffness,
    double portsFrom,
    double warmStart,
    double maxOverflow) {
  static final PlacementParameters TUNED =
      new PlacementParameters(
          /* steps= */ 150,
          /* momentum= */ 0.93f,
          /* cellsPerBin= */ 2,
          /* firstReach= */ 20,
          /* lastReach= */ 0.4,
          /* firstSmoothing= */ 0.06,
          /* lastSmoothing= */ 0.2,
          /* wireStiffness= */ 0.5f,
          /* portsFrom= */ 0.5,
          /* warmStart= */ 0.7,
          /* maxOverflow= */ 0.07);
}
