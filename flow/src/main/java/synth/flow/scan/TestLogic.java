package synth.flow.scan;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import synth.flow.scan.EditedInstance.Signal;
import synth.ir.Origin;
import synth.ir.Value;
import synth.ir.annotation.ScanEnable;
import synth.liberty.CellBehaviour;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.MatchTable.Match;

/** Brings the scan enable to any instance, and builds the few plain gates that scan needs. */
final class TestLogic {
  private static final long FIRST = Truth6.variable(0);
  private static final long SECOND = Truth6.variable(1);
  private static final long THIRD = Truth6.variable(2);

  private final GateLibrary gates;
  private final Signal enable;
  private final boolean isActiveHigh;
  private final Map<EditedInstance, Integer> enables = new HashMap<>();
  private final Map<Signal, Integer> complements = new HashMap<>();

  TestLogic(GateLibrary gates, Signal enable, boolean isActiveHigh) {
    this.gates = gates;
    this.enable = enable;
    this.isActiveHigh = isActiveHigh;
    enable(enable.owner(), isActiveHigh);
  }

  /** A net that is at a level while the chains shift, and at the other one otherwise. */
  int enable(EditedInstance where, boolean level) {
    int net =
        enables.computeIfAbsent(
            where,
            first -> {
              int arrived = where.reach(enable, "scan_enable");
              where.body().annotate(new ScanEnable(Value.of(arrived), isActiveHigh));
              return arrived;
            });
    return invertedIf(where, net, level != isActiveHigh);
  }

  int invertedIf(EditedInstance where, int net, boolean inverted) {
    return inverted
        ? complements.computeIfAbsent(
            new Signal(where, net), first -> add(where, gates.inverter(), net))
        : net;
  }

  /** A net that follows another, but is at a level while the chains shift. */
  int forced(EditedInstance where, int net, boolean level) {
    long shifts = isActiveHigh ? SECOND : ~SECOND;
    return match(where, level ? FIRST | shifts : FIRST & ~shifts, net, enable(where, isActiveHigh))
        .orElseThrow();
  }

  /** A net that follows one net while the chains shift, and another otherwise. */
  int choose(EditedInstance where, int shifted, int functional) {
    int select = enable(where, isActiveHigh);
    long shifts = isActiveHigh ? THIRD : ~THIRD;
    return match(where, (shifts & FIRST) | (~shifts & SECOND), shifted, functional, select)
        .orElseGet(
            () -> {
              int passed =
                  match(where, FIRST & (isActiveHigh ? SECOND : ~SECOND), shifted, select)
                      .orElseThrow();
              return match(where, FIRST | SECOND, passed, forced(where, functional, false))
                  .orElseThrow();
            });
  }

  /** Builds a function of some nets from one gate and inverters, in the least area. */
  private OptionalInt match(EditedInstance where, long truth, int... nets) {
    Match best = null;
    boolean isInverted = false;
    double least = Double.POSITIVE_INFINITY;
    for (boolean inverted : new boolean[] {false, true}) {
      for (Match match :
          gates.matches().matches(gates.matches().keyOf(inverted ? ~truth : truth))) {
        long inverters =
            IntStream.range(0, nets.length)
                .filter(pin -> Aig.isComplemented(match.literal(pin)))
                .count();
        double area =
            match.gate().area() + (inverters + (inverted ? 1 : 0)) * gates.inverter().area();
        if (area < least) {
          least = area;
          best = match;
          isInverted = inverted;
        }
      }
    }
    if (best == null) {
      return OptionalInt.empty();
    }
    int[] inputs =
        IntStream.range(0, nets.length)
            .map(best::literal)
            .map(literal -> invertedIf(where, nets[Aig.node(literal)], Aig.isComplemented(literal)))
            .toArray();
    return OptionalInt.of(invertedIf(where, add(where, best.gate(), inputs), isInverted));
  }

  private static int add(EditedInstance where, Gate gate, int... inputs) {
    Value pins = Value.of(gate.pinout().cellInputs(input -> inputs[input]));
    return where.body().add(CellBehaviour.instance(gate.pinout().cell(), pins), Origin.NONE).get(0);
  }
}
