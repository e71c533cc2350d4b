package synth.flow;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.passes.Goal;
import synth.passes.word.ClockGatingStyle;

/**
 * What the user asks of the flow.
 *
 * @param findMachines whether to look for state machines that no directive declares
 * @param clockGating whether registers with a common enable share an integrated clock gate
 * @param retime whether registers may move across logic
 * @param fromReset whether the netlist need follow the source only once its reset has acted
 * @param boundaryOptimization whether logic is optimised across the pins of kept instances for
 *     which nothing else was said
 * @param bufferPorts whether a buffer takes the place of each assignment from port to port
 * @param regionSize about how many cells each region of a large flat design has, if the user says
 * @param skippedPasses the names of the passes that are switched off
 */
public record FlowOptions(
    Goal goal,
    Effort effort,
    boolean findMachines,
    boolean clockGating,
    ClockGatingStyle gatingStyle,
    boolean retime,
    boolean fromReset,
    boolean boundaryOptimization,
    boolean bufferPorts,
    @Nullable Integer regionSize,
    Set<String> skippedPasses) {
  FlowOptions skipping(Set<String> passes) {
    return new FlowOptions(
        goal,
        effort,
        findMachines,
        clockGating,
        gatingStyle,
        retime,
        fromReset,
        boundaryOptimization,
        bufferPorts,
        regionSize,
        passes);
  }
}
