package synth.flow.module;

import java.util.Comparator;
import java.util.List;
import synth.gateopt.tune.TimingOptimizer;
import synth.ir.Netlist;

/**
 * A mapped netlist, as the real timer measures it.
 *
 * @param score lower is better, among the outcomes for one module
 */
record Outcome(Netlist netlist, TimingOptimizer.Result measured, double score) {
  /** The one with the least score; the first among equals. */
  static Outcome best(List<Outcome> outcomes) {
    return outcomes.stream().min(Comparator.comparingDouble(Outcome::score)).orElseThrow();
  }
}
