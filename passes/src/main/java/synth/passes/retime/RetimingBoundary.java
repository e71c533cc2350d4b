package synth.passes.retime;

import java.util.Map;
import java.util.Set;

/**
 * What retiming must know of the library, the constraints and the hierarchy around a module.
 *
 * @param clockGates the clock pin of each library cell that gates a clock
 * @param controlPorts the ports that carry a clock or an asynchronous control to another module
 * @param hasUnsafePorts whether a path through a port or an instance may lead to another clock or
 *     to a shared wire
 * @param margins by the name of a port bit or a register: how much less time the paths from that
 *     input, or to that endpoint, have than others, as a share of the longest path
 */
public record RetimingBoundary(
    Map<String, String> clockGates,
    Set<String> controlPorts,
    boolean hasUnsafePorts,
    Map<String, Double> margins) {}
