package synth.flow;

import java.util.List;
import java.util.stream.IntStream;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.passes.lower.LogicModule;
import synth.techmap.gates.GateLibrary;

/**
 * One structure of a module, mapped and tuned quickly to see what it promises.
 *
 * @param rewired its gates before they were buffered and sized
 */
record Trial(Strategy strategy, LogicModule lowered, Netlist rewired, Candidate tuned) {
  boolean usesAdders(GateLibrary gates) {
    List<String> adders = gates.adders().stream().map(adder -> adder.sum().toString()).toList();
    return IntStream.range(0, rewired.cellCount())
        .anyMatch(
            id ->
                rewired.cell(id) instanceof Structure.Instance cell
                    && adders.contains(cell.module()));
  }
}
