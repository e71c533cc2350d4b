package synth.passes.fsm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.ir.annotation.source.StateVector;

/**
 * Finds undeclared machines: registers whose next value is chosen among constants and their own
 * value.
 */
final class StateRegisterSearch {
  private static final StateVector.Options OPTIONS =
      new StateVector.Options(
          "area",
          /* minimize= */ false,
          /* reachable= */ true,
          /* preserved= */ List.of(),
          /* initial= */ List.of());

  private StateRegisterSearch() {}

  static List<StateVector> find(Netlist netlist) {
    Map<String, IntArrayList> signals = new LinkedHashMap<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Register) {
        signals
            .computeIfAbsent(netlist.origin(id).signalName(), name -> new IntArrayList())
            .add(netlist.firstNet(id));
      }
    }
    List<StateVector> described = netlist.annotations(StateVector.class);
    List<StateVector> found = new ArrayList<>();
    signals.forEach(
        (name, nets) -> {
          Value bits = Value.of(nets.toIntArray());
          List<StateVector> same =
              described.stream().filter(vector -> vector.bits().any(nets::contains)).toList();
          if (bits.width() > 1
              && same.stream().noneMatch(StateVector::declared)
              && !bits.any(bit -> !choosesConstants(netlist, bit))) {
            found.add(
                same.isEmpty()
                    ? new StateVector(
                        name,
                        bits,
                        List.of(),
                        false,
                        OPTIONS,
                        netlist.origin(netlist.driverId(bits.get(0))).location())
                    : new StateVector(
                        name,
                        same.get(0).bits(),
                        same.get(0).states(),
                        false,
                        OPTIONS,
                        same.get(0).location()));
          }
        });
    return found;
  }

  /**
   * A choice between 0 and 1 folds into its condition, so any single bit of control logic passes.
   */
  private static boolean choosesConstants(Netlist netlist, int bit) {
    IntSet seen = new IntOpenHashSet();
    IntArrayList stack = IntArrayList.of(((Register) netlist.cell(netlist.driverId(bit))).data());
    while (!stack.isEmpty()) {
      int net = stack.popInt();
      if (Net.isConstant(net) || net == bit || !seen.add(net)) {
        continue;
      }
      List<Value> data = Multiplexers.dataInputs(netlist.driver(net));
      data.forEach(input -> stack.add(input.get(netlist.bitOf(net))));
      if (netlist.driver(net) instanceof Operator.Arithmetic
          || netlist.driver(net) instanceof Operator.Shift) {
        return false;
      }
    }
    return true;
  }
}
