package synth.benchmarks.kernels;

import synth.base.Location;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.lower.Lowering;

/** The input of the kernels: a multiplier, a shifter and a comparator of 32 bits. */
final class Workload {
  private static final int WIDTH = 32;

  private final Netlist netlist = build();
  private final Aig logic = lower();

  Aig logic() {
    return logic;
  }

  Aig lower() {
    PassContext context = PassContext.of(Objective.of(Goal.BALANCED));
    return Lowering.lower(netlist, Lowering.Options.plain(Style.BALANCED), context).aig();
  }

  private static Netlist build() {
    Circuit circuit = new Circuit(new Netlist(Netlist.Header.module("workload")));
    Value a = addPort(circuit, "a", Port.Direction.INPUT);
    Value b = addPort(circuit, "b", Port.Direction.INPUT);
    addPort(circuit, "y", Port.Direction.OUTPUT);
    Value shifted = circuit.shift(Operator.Shift.Kind.RIGHT, a, b);
    circuit
        .netlist()
        .drivePort(2, circuit.mux(circuit.less(a, b, false), circuit.product(a, b), shifted));
    return circuit.netlist().compact();
  }

  private static Value addPort(Circuit circuit, String name, Port.Direction direction) {
    return circuit
        .netlist()
        .addPort(name, direction, new Range(WIDTH - 1, 0), false, Location.NONE)
        .incoming();
  }
}
