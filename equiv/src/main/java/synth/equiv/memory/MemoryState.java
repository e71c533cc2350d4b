package synth.equiv.memory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import synth.ir.Circuit;
import synth.ir.Memory;
import synth.ir.Memory.WritePort;
import synth.ir.Net;
import synth.ir.Value;

/**
 * The contents of the macros of one memory, as an uninterpreted function of the address: the words
 * that the RTL reads are free, but equal where their addresses are (Ackermann's reduction).
 */
final class MemoryState {
  private record Word(Value address, Value bits) {}

  private final Memory memory;
  private final Circuit circuit;
  private final List<Word> read = new ArrayList<>();
  private final Map<Value, Value> asked = new HashMap<>();

  MemoryState(Memory memory, Circuit circuit) {
    this.memory = memory;
    this.circuit = circuit;
  }

  static int areEqual(Circuit circuit, Value first, Value second) {
    int width = Math.max(first.width(), second.width());
    return circuit.equal(first.resize(width, false), second.resize(width, false));
  }

  /** Whether an address lies between two bounds. */
  static int isWithin(Circuit circuit, Value address, long low, long high) {
    Value wide = address.resize(Math.max(address.width(), Integer.SIZE + 1), false);
    return circuit.and(
        circuit.not(circuit.less(wide, Value.constant(low, wide.width()), false)),
        circuit.less(wide, Value.constant(high + 1, wide.width()), false));
  }

  Memory memory() {
    return memory;
  }

  int exists(Value address) {
    return isWithin(circuit, address, memory.words().low(), memory.words().high());
  }

  /** The stored word at an address that the RTL reads. */
  Value readByRtl(Value address) {
    Value bits = lookUp(address);
    read.add(new Word(address, bits));
    asked.clear();
    return bits;
  }

  /** The stored word at an address, which is free unless the RTL reads it too. */
  Value stored(Value address) {
    return asked.computeIfAbsent(address, this::lookUp);
  }

  private Value lookUp(Value address) {
    Value bits = circuit.wire(memory.wordWidth());
    for (Word word : read) {
      bits = circuit.mux(areEqual(circuit, word.address, address), word.bits, bits);
    }
    return bits;
  }

  /** The word at an address after the RTL's writes of one clock, with other data if need be. */
  Value afterRtlWrites(int clock, Value address, Value word, UnaryOperator<Value> data) {
    List<WritePort> ports =
        memory.writers().stream()
            .filter(writer -> circuit.netlist().resolve(writer.clock()) == clock)
            .flatMap(writer -> writer.ports().stream())
            .map(port -> new WritePort(port.address(), port.enables(), data.apply(port.data())))
            .toList();
    return Net.isConstant(clock) ? word : after(ports, address, word);
  }

  /** The word at an address after some writes. */
  Value after(List<WritePort> ports, Value address, Value word) {
    Value result = word;
    for (WritePort port : ports) {
      Value written = circuit.mux(port.enables(), port.data(), result);
      result = circuit.mux(areEqual(circuit, port.address(), address), written, result);
    }
    return result;
  }
}
