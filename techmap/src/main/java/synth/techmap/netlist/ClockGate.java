package synth.techmap.netlist;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToLongFunction;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Structure;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.logic.truth.Truth6;
import synth.passes.word.ClockGating;

/**
 * An integrated clock gate: a latch that takes the enable while the clock is low, and an AND of it
 * with the clock. Any test input is tied low.
 */
public record ClockGate(LibraryCell cell, Pin clock, Pin enable) implements ClockGating.Gate {
  private static final long CLOCK = Truth6.variable(0);
  private static final long ENABLE = Truth6.variable(1);
  private static final long STATE = Truth6.variable(2);

  /** The smallest usable cell with that function whose name is given; any, if that is empty. */
  public static Optional<ClockGate> find(Library library, String name) {
    return library.usableCells().stream()
        .filter(cell -> name.isEmpty() || cell.name().equals(name))
        .filter(cell -> cell.storage().size() == 1 && cell.outputs().size() == 1)
        .flatMap(
            cell ->
                cell.inputs().stream()
                    .flatMap(
                        clock ->
                            cell.inputs().stream()
                                .map(enable -> new ClockGate(cell, clock, enable))))
        .filter(ClockGate::works)
        .min(Comparator.comparingDouble(gate -> gate.cell.area()));
  }

  private boolean works() {
    Storage latch = cell.storage().get(0);
    ToLongFunction<String> value =
        name -> {
          if (name.equals(latch.state()) || name.equals(latch.invertedState())) {
            return name.equals(latch.state()) ? STATE : ~STATE;
          }
          return name.equals(clock.name()) ? CLOCK : name.equals(enable.name()) ? ENABLE : 0;
        };
    return latch.kind() == Storage.Kind.LATCH
        && enable.role() != Pin.Role.GATE_TEST
        && !cell.isThreeState()
        && latch.trigger().evaluate(value) == ~CLOCK
        && (latch.data().evaluate(value) & ~CLOCK) == (ENABLE & ~CLOCK)
        && (latch.clear().evaluate(value) | latch.preset().evaluate(value)) == 0
        && cell.function(0).evaluate(value) == (CLOCK & STATE);
  }

  @Override
  public int build(Circuit circuit, int clockNet, int enableNet) {
    return circuit.add(instance(clockNet, enableNet)).get(0);
  }

  public Structure.Instance instance(int clockNet, int enableNet) {
    Value inputs =
        Value.filled(Net.ZERO, cell.inputs().size())
            .with(clock.index(), Value.of(clockNet))
            .with(enable.index(), Value.of(enableNet));
    return CellBehaviour.instance(cell, inputs);
  }
}
