package synth.passes.fsm;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.analysis.DataOperands;

/**
 * Finds the readers that may rely on a state's bits coming straight from flip-flops. New codes
 * would have to be decoded for them, and a decoder glitches when several bits change.
 */
final class GlitchFreeBits {
  private static final int NONE = 0;
  private static final int SEVERAL = -1;

  private GlitchFreeBits() {}

  /**
   * Whether storage under another clock reads the state, or a port, an instance or a tri-state
   * driver reads logic that depends on just one of its bits.
   */
  static boolean areRead(Netlist netlist, StateRegister state) {
    int[] support = supports(netlist, state.bits());
    IntPredicate followsOneBit = net -> support[net] != NONE && support[net] != SEVERAL;
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      boolean relies =
          cell instanceof Register register
              ? register.clock() != state.clock() && cell.inputs().any(net -> support[net] != NONE)
              : !(cell instanceof Operator) && cell.inputs().any(followsOneBit);
      if (relies) {
        return true;
      }
    }
    return netlist.ports().stream().anyMatch(port -> port.outgoing().any(followsOneBit));
  }

  /**
   * For each net of a compact netlist, the one state bit that it depends on, or none or several.
   */
  private static int[] supports(Netlist netlist, Value bits) {
    int[] support = new int[netlist.netCount()];
    IntStream.of(bits.toArray()).forEach(bit -> support[bit] = bit);
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Operator operator
          && operator.inputs().any(net -> support[net] != NONE)) {
        for (int bit = 0; bit < operator.width(); bit++) {
          support[netlist.firstNet(id) + bit] =
              IntStream.of(DataOperands.inputsOfBit(operator, bit).toArray())
                  .map(net -> support[net])
                  .reduce(
                      NONE,
                      (first, second) ->
                          first == NONE || first == second
                              ? second
                              : second == NONE ? first : SEVERAL);
        }
      }
    }
    return support;
  }
}
