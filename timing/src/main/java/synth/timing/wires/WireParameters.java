package synth.timing.wires;

/**
 * How the length of a wire in one placement predicts that in another. The numbers were fitted on
 * the benchmark suite, against the placements of an annealing placer (docs/placement.md).
 *
 * @param placedShare the share of its placed length that a wire is expected to keep. The rest is
 *     the luck of one placement
 * @param pitchesPerReader what each reader adds whatever the placement, in distances between
 *     neighbouring cells
 * @param dieShare the most that the readers add, as a share of a tree over the whole core
 * @param margin the factor on the expected length in setup analysis. Some of the many paths near
 *     the worst will get long wires, whichever placer is used. More meets the clock after more
 *     placements, and costs area
 * @param unplacedGrowth how many times the readers' part the whole length is on average
 */
public record WireParameters(
    float placedShare, float pitchesPerReader, float dieShare, float margin, float unplacedGrowth) {
  public static final WireParameters TUNED =
      new WireParameters(
          /* placedShare= */ 0.4f,
          /* pitchesPerReader= */ 1.9f,
          /* dieShare= */ 0.5f,
          /* margin= */ 1.44f,
          /* unplacedGrowth= */ 1.45f);
}
