package synth.techmap.cover;

import java.util.Arrays;
import synth.base.Budget;
import synth.base.Wavefront;
import synth.base.Workers;
import synth.techmap.cover.MatchSelector.AreaMeasure;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;

/**
 * Chooses a gate for both phases of every node, in passes from the inputs to the outputs.
 *
 * <p>Area flow shares a cone's area among its expected readers, which gives a global view; exact
 * area then counts what each choice really adds to the cover. A pass never makes a literal later
 * than required if the pass before met that time.
 */
final class CoverPasses {
  final MatchedCuts cuts;
  final GateLibrary library;
  final Boundary boundary;
  final CellCover cover;
  final CoverTiming timing;
  final FanoutEstimates readers;

  private final Workers workers;
  private final Wavefront wavefront;

  CoverPasses(
      MatchedCuts cuts, int[] fanouts, GateLibrary library, Boundary boundary, Workers workers) {
    this.cuts = cuts;
    this.library = library;
    this.boundary = boundary;
    this.workers = workers;
    wavefront = cuts.wavefront();
    cover = new CellCover(cuts.aig(), cuts.adders().sites());
    timing = new CoverTiming(cuts.aig(), cover, library, boundary);
    readers = new FanoutEstimates(fanouts);
    timing.estimateLoads(readers.byNode);
  }

  /** Covers for the earliest arrivals under fresh load estimates; returns the longest path. */
  double minimiseDelay() {
    timing.estimateLoads(readers.byNode);
    Arrays.fill(timing.required, Double.NEGATIVE_INFINITY);
    minimiseFlow();
    return timing.longestPath();
  }

  /** Makes the next pass keep all paths within {@code length}. */
  void require(double length) {
    timing.require(length);
  }

  void minimiseFlow() {
    wavefront.run(workers, thread -> new MatchSelector(this, AreaMeasure.AREA_FLOW)::visit);
    cover.recount();
    readers.learn(cover);
  }

  void minimiseExactArea() {
    Budget.checkInterrupt();
    MatchSelector selector = new MatchSelector(this, AreaMeasure.EXACT_AREA);
    for (int node = 1; node < cuts.aig().nodeCount(); node++) {
      selector.visit(node);
    }
  }

  MappedLogic result() {
    return new MappedLogic(cuts.aig(), cover);
  }
}
