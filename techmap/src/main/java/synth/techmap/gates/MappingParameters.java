package synth.techmap.gates;

/**
 * The tuned numbers of the delay model, the choice of storage cells and the cover. They were fitted
 * on the benchmark suite (docs/benchmarks.md).
 *
 * @param bufferingKnee the delay due to load, in FO4 delays, beyond which buffers are expected to
 *     take over. Higher makes the cover avoid large fanouts at a cost in area, where tuning would
 *     have mended them for less
 * @param wiredKnee the same where pins bear an average wire
 * @param bufferTreeGrowth how fast the delay of a buffer tree grows with the logarithm of its load,
 *     as a share of the knee
 * @param unbufferedStretch how long paths look until buffers and sizes are chosen, as a multiple of
 *     their length after that. Higher starts smaller and leaves more for tuning to repair
 * @param wiredStretch the same where pins bear an average wire, whose load sizing makes up for
 * @param clockInverterCost what an inverter on a storage cell's clock is charged, as a share of its
 *     area
 * @param dataInverterCost the same for its data and output, where the logic often absorbs it
 * @param controlInverterCost the same for a set or reset, whose inverter many bits share
 * @param enableInverterCost the same for the enable of a tri-state driver
 * @param unmatchedCuts how many cuts that no gate matches each node keeps, to grow larger cuts
 *     from. More find more wide gates and take longer
 * @param areaFlowPasses passes of area recovery by area flow; each gains less than the last
 * @param exactAreaPasses the same for exact area, which runs on one thread
 * @param exactAreaReach how many gates of a cone exact area counts before it falls back on area
 *     flow, which keeps long chains linear in time
 * @param fanoutLearningRate the weight of the last cover's fanouts against the earlier estimate.
 *     Higher converges sooner, and in a worse local optimum
 * @param sharedFanout the estimated fanout above which a node counts as shared
 */
public record MappingParameters(
    double bufferingKnee,
    double wiredKnee,
    double bufferTreeGrowth,
    double unbufferedStretch,
    double wiredStretch,
    double clockInverterCost,
    double dataInverterCost,
    double controlInverterCost,
    double enableInverterCost,
    int unmatchedCuts,
    int areaFlowPasses,
    int exactAreaPasses,
    int exactAreaReach,
    double fanoutLearningRate,
    double sharedFanout) {
  public static final MappingParameters TUNED =
      new MappingParameters(
          /* bufferingKnee= */ 0.33,
          /* wiredKnee= */ 1.6,
          /* bufferTreeGrowth= */ 0.6,
          /* unbufferedStretch= */ 0.85,
          /* wiredStretch= */ 1.3,
          /* clockInverterCost= */ 1.0,
          /* dataInverterCost= */ 0.7,
          /* controlInverterCost= */ 0.1,
          /* enableInverterCost= */ 0.3,
          /* unmatchedCuts= */ 5,
          /* areaFlowPasses= */ 2,
          /* exactAreaPasses= */ 2,
          /* exactAreaReach= */ 32,
          /* fanoutLearningRate= */ 0.6,
          /* sharedFanout= */ 1.5);
}
