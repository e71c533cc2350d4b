package synth.flow;

import java.util.List;
import java.util.stream.IntStream;
import synth.liberty.LibraryCell;
import synth.passes.lower.LogicModule;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

/**
 * One structure of a module, mapped and tuned quickly to see what it promises.
 *
 * @param rewired its gates before they were buffered and sized
 */
record Trial(Strategy strategy, LogicModule lowered, GateNetwork rewired, Candidate tuned) {
  boolean usesAdders(GateLibrary gates) {
    List<LibraryCell> adders =
        gates.adders().stream().map(adder -> adder.sum().pinout().cell()).toList();
    return IntStream.range(0, rewired.gateCount())
        .anyMatch(gate -> rewired.isCell(gate) && adders.contains(rewired.cell(gate)));
  }
}
