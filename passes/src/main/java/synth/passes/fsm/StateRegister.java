package synth.passes.fsm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.StateVector;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.passes.infer.Cofactors;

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
  private static final int MOST_RESET_CANDIDATES = 48;

  /** While {@code net} is 1 the machine goes to one code from any other. */
  record Reset(int net, boolean asynchronous, BigInteger code) {}

  static StateRegister of(StateVector vector, Circuit circuit) {
    Netlist netlist = circuit.netlist();
    int[] positions =
        IntStream.range(0, vector.bits().width())
            .filter(bit -> !Net.isConstant(vector.bits().get(bit)))
            .toArray();
    Value bits = Value.of(positions).map(vector.bits()::get);
    if (bits.width() == 0 || bits.any(net -> !(netlist.driver(net) instanceof Register))) {
      throw new NotExtractableException("it is not made of flip-flops that are in use");
    } else if (bits.any(net -> netlist.origin(netlist.driverId(net)).keep())) {
      throw new NotExtractableException("it is marked to be kept");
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
    addSynchronousResets(next, circuit, resets);
    return new StateRegister(vector, positions, bits, registers.get(0).clock(), next, resets);
  }

  StateRegister withResets(Predicate<Reset> kept) {
    return new StateRegister(
        vector, positions, bits, clock, next, resets.stream().takeWhile(kept).toList());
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

  private static void addSynchronousResets(Value next, Circuit circuit, List<Reset> resets) {
    Cofactors running = new Cofactors(circuit);
    for (int candidate : nearestControls(next, circuit.netlist())) {
      for (boolean level : new boolean[] {true, false}) {
        Value target = running.with(candidate, level).of(next);
        if (target.isKnown() && !running.of(next).isKnown()) {
          resets.add(
              new Reset(
                  level ? candidate : circuit.not(candidate), false, target.toBigInteger(false)));
          running = running.with(candidate, !level);
          break;
        }
      }
    }
  }

  /** The selects and gate inputs nearest to the flip-flops, nearest first. */
  private static int[] nearestControls(Value next, Netlist netlist) {
    IntSet found = new IntLinkedOpenHashSet();
    IntArrayList queue = new IntArrayList(next.toArray());
    for (int i = 0;
        i < queue.size()
            && i < MOST_RESET_CANDIDATES * next.width()
            && found.size() < MOST_RESET_CANDIDATES;
        i++) {
      int net = queue.getInt(i);
      if (netlist.driver(net) instanceof Operator.Mux mux) {
        found.add(mux.select());
        queue.addAll(
            IntArrayList.of(
                mux.select(),
                mux.whenTrue().get(netlist.bitOf(net)),
                mux.whenFalse().get(netlist.bitOf(net))));
      } else if (netlist.driver(net) instanceof Operator.Bitwise gate) {
        IntArrayList inputs =
            IntArrayList.of(
                gate.left().get(netlist.bitOf(net)), gate.right().get(netlist.bitOf(net)));
        found.addAll(inputs);
        queue.addAll(inputs);
      }
    }
    return found.toIntArray();
  }
}
