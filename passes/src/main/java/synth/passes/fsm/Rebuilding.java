package synth.passes.fsm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.StateEncoding;
import synth.logic.aig.Aig;
import synth.passes.fsm.StateRegister.Reset;
import synth.passes.lower.LogicModule;

/** Puts new flip-flops and logic in the place of a machine's old ones. */
final class Rebuilding {
  private Rebuilding() {}

  /** A compact copy of {@code source}, the netlist that the machine was extracted in. */
  static Netlist run(Netlist source, StateTable machine, Codes codes, Aig logic) {
    Netlist netlist = source.copy();
    Circuit circuit = new Circuit(netlist);
    StateRegister old = machine.register();
    Origin origin = netlist.origin(netlist.driverId(old.bits().get(0)));
    circuit.setLocation(origin.location());
    Value results = circuit.wire(logic.outputCount());
    Value next = results.slice(0, codes.width());
    Value clear = Value.filled(Net.ZERO, codes.width());
    Value preset = clear;
    for (int i = old.resets().size() - 1; i >= 0; i--) {
      Reset reset = old.resets().get(i);
      Value code = codeOf(machine.target(reset), machine, codes);
      if (reset.asynchronous()) {
        clear = code.map(bit -> bit == Net.ZERO ? reset.net() : Net.ZERO);
        preset = code.map(bit -> bit == Net.ONE ? reset.net() : Net.ZERO);
      } else {
        next = circuit.mux(reset.net(), code, next);
      }
    }
    List<String> names =
        IntStream.range(0, codes.width())
            .mapToObj(bit -> origin.signalName() + "[" + bit + "]")
            .toList();
    int[] bits = new int[codes.width()];
    for (int bit = 0; bit < bits.length; bit++) {
      Register register =
          new Register(old.clock(), Net.ONE, next.get(bit), clear.get(bit), preset.get(bit), Net.X);
      bits[bit] = netlist.add(register, origin.withName(names.get(bit))).get(0);
    }
    netlist.replace(
        machine.region().outputs(), results.slice(codes.width(), machine.outputCount()));
    annotate(netlist, machine, codes, names);
    return new LogicModule(netlist, logic, Value.of(bits).append(machine.inputs()), results)
        .toNetlist();
  }

  static Value codeOf(State state, StateTable machine, Codes codes) {
    int index = machine.states().indexOf(state.representative);
    return index < 0 ? Value.EMPTY : Value.constant(codes.values().get(index), codes.width());
  }

  private static void annotate(
      Netlist netlist, StateTable machine, Codes codes, List<String> newNames) {
    StateRegister old = machine.register();
    List<String> oldNames =
        IntStream.of(old.bits().toArray())
            .mapToObj(net -> netlist.origin(netlist.driverId(net)).name())
            .toList();
    List<StateEncoding.Codes> pairs = new ArrayList<>();
    Stream.concat(machine.states().stream(), machine.removed().stream())
        .forEach(
            state -> {
              Value code = codeOf(state, machine, codes);
              if (code.width() > 0) {
                pairs.add(new StateEncoding.Codes(Value.constant(state.code, old.width()), code));
              }
            });
    netlist.annotate(new StateEncoding(old.vector().name(), oldNames, newNames, pairs));
    for (int net : old.bits().toArray()) {
      netlist.annotate(
          RegisterFate.reencoded(netlist.origin(netlist.driverId(net)).id(), old.vector().name()));
    }
  }
}
