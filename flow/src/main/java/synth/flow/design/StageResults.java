package synth.flow.design;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.passes.lower.LogicModule;
import synth.timing.GateNetwork;

/**
 * What the latest stage left of each module, in the form in which the next stage takes it up. A run
 * of all stages so gives the same netlist as the whole flow. At most one map has entries.
 *
 * @param start the generic design from which the first of these stages began
 * @param gates mapped modules, before tie cells are added and gates are named
 */
public record StageResults(
    Design start,
    Map<String, Netlist> words,
    Map<String, LogicModule> logic,
    Map<String, GateNetwork> gates) {
  /** No results yet. */
  public static StageResults from(Design start) {
    return new StageResults(
        start, new ConcurrentHashMap<>(), new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
  }
}
