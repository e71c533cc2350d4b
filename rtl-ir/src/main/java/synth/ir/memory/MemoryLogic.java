package synth.ir.memory;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import synth.ir.Circuit;
import synth.ir.Memory;
import synth.ir.Memory.WritePort;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.MemoryRead;
import synth.ir.Range;
import synth.ir.Value;

/** Builds the ports of an array of {@code words} as decoders and multiplexers over its bits. */
public record MemoryLogic(Circuit circuit, Range words) {
  /** Each bit takes {@code next} if its bit of {@code when} is 1. */
  public record Writes(Value next, Value when) {}

  /** The cells that read each memory of a netlist, by the memory's cell. */
  public static Int2ObjectMap<IntList> readPorts(Netlist netlist) {
    Int2ObjectMap<IntList> ports = new Int2ObjectLinkedOpenHashMap<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Memory) {
        ports.computeIfAbsent(id, first -> new IntArrayList());
      } else if (netlist.cell(id) instanceof MemoryRead read) {
        ports.computeIfAbsent(netlist.driverId(read.memory()), first -> new IntArrayList()).add(id);
      }
    }
    return ports;
  }

  /** What some ports, of which a later one wins, do to all the bits. */
  public Writes write(List<WritePort> ports) {
    int width = ports.get(0).data().width();
    List<Value> next =
        new ArrayList<>(Collections.nCopies(words.size(), Value.filled(Net.X, width)));
    List<Value> when =
        new ArrayList<>(Collections.nCopies(words.size(), Value.filled(Net.ZERO, width)));
    for (WritePort port : ports) {
      IndexTable table = table(port.address());
      for (int choice = 0; choice < table.offsets().length; choice++) {
        if (table.offsets()[choice] != IndexTable.NOWHERE) {
          int word = (int) table.offsets()[choice];
          Value enables = WritePorts.gated(circuit, port.enables(), table.guard(circuit, choice));
          WritePort both =
              WritePorts.overlaid(
                  circuit,
                  new WritePort(Value.EMPTY, when.get(word), next.get(word)),
                  new WritePort(Value.EMPTY, enables, port.data()));
          next.set(word, both.data());
          when.set(word, both.enables());
        }
      }
    }
    return new Writes(Value.join(next), Value.join(when));
  }

  /** The word of {@code bits} at an address; X if there is none. */
  public Value read(Value bits, Value address) {
    int width = bits.width() / words.size();
    Value unknown = Value.filled(Net.X, width);
    IndexTable table = table(address);
    List<Value> options = new ArrayList<>();
    for (long word : table.offsets()) {
      options.add(word == IndexTable.NOWHERE ? unknown : bits.slice((int) word * width, width));
    }
    return circuit.mux(table.inRange(), circuit.select(table.selector(), options), unknown);
  }

  /** Makes the read ports with these cell numbers read {@code bits}. */
  public void connectReads(IntList readPorts, Value bits) {
    Netlist netlist = circuit.netlist();
    for (int id : readPorts.toIntArray()) {
      circuit.setOrigin(netlist.origin(id));
      netlist.replace(netlist.outputs(id), read(bits, ((MemoryRead) netlist.cell(id)).address()));
    }
  }

  /** The net that is 1 if an address is that of a word. */
  public int isInRange(Value address) {
    Value wide = address.resize(Math.max(address.width(), Integer.SIZE), false);
    int below = circuit.less(wide, Value.constant(words.low(), wide.width()), false);
    int above = circuit.less(Value.constant(words.high(), wide.width()), wide, false);
    return circuit.not(circuit.or(below, above));
  }

  private IndexTable table(Value address) {
    if (address.isKnown()) {
      boolean exists = isInRange(address) == Net.ONE;
      return IndexTable.fixed(
          exists ? words.positionOf(address.toBigInteger(false).longValue()) : IndexTable.NOWHERE);
    }
    return address.hasUnknown()
        ? IndexTable.fixed(IndexTable.NOWHERE)
        : IndexTable.of(circuit, address, false, words.low(), words.high(), words::positionOf);
  }
}
