package synth.passes.fsm;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.annotation.source.NamedLabels;
import synth.ir.annotation.source.StateVector;
import synth.passes.infer.analysis.Cofactors;
import synth.passes.infer.analysis.SynchronousResets;

/**
 * The flip-flops of a state vector.
 *
 * @param positions where each of {@code bits} stands in the vector, whose other bits are constant
 *     or unused
 * @param next what the bits take at a clock edge, enables included
 * @param resets highest priority first; only the first may be asynchronous
 */
record StateRegister(
    StateVector vector, int[] positions, Value bits, int clock, Value next, List<Reset> resets) {
  /** While {@code net} is 1 the machine goes to one code from any other. */
  record Reset(int net, boolean asynchronous, BigInteger code) {}

  static StateRegister of(StateVector vector, Circuit circuit) {
    return withAsynchronousReset(vector, circuit).withSynchronousResets(circuit);
  }

  /** Without the search for synchronous resets, which goes through all the next-state logic. */
  static StateRegister withAsynchronousReset(StateVector vector, Circuit circuit) {
    Netlist netlist = circuit.netlist();
    int[] positions =
        IntStream.range(0, vector.bits().width())
            .filter(bit -> !Net.isConstant(vector.bits().get(bit)))
            .toArray();
    Value bits = Value.of(positions).map(vector.bits()::get);
    if (bits.width() == 0 || bits.any(net -> !(netlist.driver(net) instanceof Register))) {
      throw new NotExtractableException("it is not made of flip-flops that are in use");
    } else if (bits.any(net -> !netlist.origin(netlist.driverId(net)).mayReencode())) {
      throw new NotExtractableException("a mark or a constraint keeps its flip-flops");
    }
    List<Register> registers =
        IntStream.of(bits.toArray())
            .mapToObj(net -> (Register) netlist.cell(netlist.driverId(net)))
            .toList();
    if (registers.stream().anyMatch(register -> register.clock() != registers.get(0).clock())) {
      throw new NotExtractableException("its bits have different clocks");
    }
    Value next =
        circuit.mux(
            Value.generate(bits.width(), bit -> registers.get(bit).enable()),
            Value.generate(bits.width(), bit -> registers.get(bit).data()),
            bits);
    List<Reset> resets = new ArrayList<>();
    addAsynchronousReset(registers, resets);
    return new StateRegister(vector, positions, bits, registers.get(0).clock(), next, resets);
  }

  StateRegister withSynchronousResets(Circuit circuit) {
    List<Reset> all = new ArrayList<>(resets);
    Cofactors none = new Cofactors(circuit);
    Cofactors inOneState = none.with(bits, BigInteger.ZERO);
    Value candidates =
        Value.of(
            IntStream.of(SynchronousResets.candidates(next, circuit.netlist()).toArray())
                .filter(net -> inOneState.of(net) == net)
                .toArray());
    SynchronousResets.find(next, candidates, none, circuit)
        .forEach(
            reset -> all.add(new Reset(reset.net(), false, reset.value().toBigInteger(false))));
    return new StateRegister(vector, positions, bits, clock, next, all);
  }

  int width() {
    return bits.width();
  }

  /** The code in the flip-flops for a code of the whole vector. */
  BigInteger codeOf(Value whole) {
    return Value.of(positions)
        .map(bit -> Net.of(bit < whole.width() && whole.get(bit) == Net.ONE))
        .toBigInteger(false);
  }

  /** The names that case statements on this register give to its codes, each name once. */
  Map<BigInteger, String> labels(Netlist netlist) {
    Map<BigInteger, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    vector.states().forEach(state -> taken.add(state.name()));
    for (NamedLabels statement : netlist.annotations(NamedLabels.class)) {
      IntList selector = IntList.of(statement.selector().toArray());
      if (!bits.any(net -> !selector.contains(net))) {
        for (StateVector.State label : statement.labels()) {
          BigInteger code =
              bits.map(net -> label.code().get(selector.indexOf(net))).toBigInteger(false);
          if (!names.containsKey(code) && taken.add(label.name())) {
            names.put(code, label.name());
          }
        }
      }
    }
    return names;
  }

  private static void addAsynchronousReset(List<Register> registers, List<Reset> resets) {
    int control = Math.max(registers.get(0).clear(), registers.get(0).preset());
    for (Register register : registers) {
      if (Math.min(register.clear(), register.preset()) != Net.ZERO
          || Math.max(register.clear(), register.preset()) != control) {
        throw new NotExtractableException("its bits do not share one asynchronous reset");
      }
    }
    if (control != Net.ZERO) {
      resets.add(
          new Reset(
              control,
              true,
              Value.generate(
                      registers.size(), bit -> Net.of(registers.get(bit).preset() == control))
                  .toBigInteger(false)));
    }
  }
}
