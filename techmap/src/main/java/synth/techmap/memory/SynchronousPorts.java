package synth.techmap.memory;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.ir.Circuit;
import synth.ir.Memory;
import synth.ir.Memory.WritePort;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.MemoryRead;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.analysis.OperatorCone;
import synth.ir.memory.WritePorts;
import synth.passes.infer.analysis.Conditions;

/** The ports of a memory, each of which acts at a clock edge, as those of a macro do. */
record SynchronousPorts(Memory memory, List<Write> writes, List<Read> reads) {
  /** Every further read port costs a copy of the macros. */
  private static final int MOST_READ_PORTS = 16;

  /** Of two that write a bit at once, the later in the list wins. */
  record Write(int clock, WritePort port, int active) {
    /** Whether it writes all of a word or none. */
    boolean isWhole() {
      return port.enables().isAll(port.enables().get(0));
    }
  }

  /**
   * A read, whose word appears after the edge.
   *
   * @param needed for each bit, the net that is 1 if the design will use it
   * @param isTransparent whether it shows what is written at the same edge. It then stands for a
   *     read at a registered address, and otherwise for reads into registers
   * @param cells the read ports that it serves
   */
  record Read(
      int clock,
      Value address,
      Value needed,
      int active,
      boolean isTransparent,
      List<Integer> cells,
      Location location) {
    String describe() {
      return "the read at " + location.fileAndLine();
    }
  }

  static SynchronousPorts of(
      Memory memory, IntList readPorts, ReadRegisters registers, Circuit circuit, Conditions logic)
      throws Obstacle {
    if (readPorts.isEmpty() || readPorts.size() > MOST_READ_PORTS) {
      throw new Obstacle("it has " + readPorts.size() + " read ports");
    }
    List<Write> writes = writes(memory, circuit, logic);
    List<Read> reads = new ArrayList<>();
    for (int id : readPorts.toIntArray()) {
      Read read = registers.asSynchronous(id).orElse(null);
      add(reads, read != null ? read : atRegisteredAddress(id, writes, circuit), circuit, logic);
    }
    SynchronousPorts ports = new SynchronousPorts(memory, writes, reads);
    ports.requireWritten();
    return ports;
  }

  /** The bits of a word that are ever read. */
  IntStream usedBits() {
    return IntStream.range(0, memory.wordWidth())
        .filter(bit -> reads.stream().anyMatch(read -> read.needed.get(bit) != Net.ZERO));
  }

  Value clocks() {
    return Value.of(
        IntStream.concat(
                writes.stream().mapToInt(Write::clock), reads.stream().mapToInt(Read::clock))
            .distinct()
            .toArray());
  }

  /** What nothing writes is a constant, which no macro holds. */
  private void requireWritten() throws Obstacle {
    boolean hasStart = memory.initial().any(Net::isKnown) || memory.typeStart().any(Net::isKnown);
    int addressBits = Value.indexWidth(memory.words().high() + 1);
    if (usedBits()
            .anyMatch(
                bit -> writes.stream().allMatch(each -> each.port.enables().get(bit) == Net.ZERO))
        || (hasStart
            && writes.stream()
                .allMatch(
                    each -> each.port.address().resize(addressBits, false).any(Net::isConstant)))) {
      throw new Obstacle("some of it is never written");
    }
  }

  /** Flattening may have joined clocks and addresses, and tied ports off. */
  private static List<Write> writes(Memory memory, Circuit circuit, Conditions logic) {
    Int2ObjectMap<List<WritePort>> byClock = new Int2ObjectLinkedOpenHashMap<>();
    memory.writers().stream()
        .filter(writer -> !Net.isConstant(writer.clock()))
        .forEach(
            writer ->
                byClock
                    .computeIfAbsent(writer.clock(), first -> new ArrayList<>())
                    .addAll(writer.ports()));
    List<Write> writes = new ArrayList<>();
    for (int clock : byClock.keySet().toIntArray()) {
      for (WritePort port : WritePorts.joined(circuit, byClock.get(clock), logic::canBeTrue)) {
        writes.add(new Write(clock, port, WritePorts.isActive(circuit, port)));
      }
    }
    return writes;
  }

  /** Reads that never happen at once, or are of one word, share a port. */
  private static void add(List<Read> reads, Read more, Circuit circuit, Conditions logic) {
    for (int index = 0; index < reads.size(); index++) {
      Read other = reads.get(index);
      int differ = circuit.not(WritePorts.areEqual(circuit, more.address, other.address));
      if (other.clock == more.clock
          && other.isTransparent == more.isTransparent
          && !logic.canBeTrue(circuit.all(Value.of(more.active, other.active, differ)))) {
        List<Integer> cells = new ArrayList<>(other.cells);
        cells.addAll(more.cells);
        reads.set(
            index,
            new Read(
                other.clock,
                WritePorts.either(circuit, more.active, more.address, other.address),
                Value.generate(
                    other.needed.width(),
                    bit -> circuit.or(other.needed.get(bit), more.needed.get(bit))),
                circuit.or(other.active, more.active),
                other.isTransparent,
                cells,
                other.location));
        return;
      }
    }
    reads.add(more);
  }

  /** A read at an address that registers hold is one at their next value, an edge earlier. */
  private static Read atRegisteredAddress(int id, List<Write> writes, Circuit circuit)
      throws Obstacle {
    Netlist netlist = circuit.netlist();
    MemoryRead port = (MemoryRead) netlist.cell(id);
    Location location = netlist.origin(id).location();
    String subject = "the read at " + location.fileAndLine();
    int[] leaves = new OperatorCone(netlist, port.address()).leaves().toArray();
    if (leaves.length == 0
        || Value.of(leaves).any(net -> !(netlist.driver(net) instanceof Register))) {
      throw new Obstacle(
          subject + " is asynchronous: neither its data nor its address is registered");
    }
    List<Register> held =
        IntStream.of(leaves)
            .mapToObj(net -> (Register) netlist.cell(netlist.driverId(net)))
            .toList();
    int clock = held.get(0).clock();
    if (held.stream().anyMatch(each -> each.clear() != Net.ZERO || each.preset() != Net.ZERO)) {
      throw new Obstacle(
          subject + " is asynchronous: its address register has an asynchronous reset");
    } else if (held.stream().anyMatch(each -> each.clock() != clock)
        || writes.stream().anyMatch(write -> write.clock != clock)) {
      throw new Obstacle(
          subject + " is asynchronous: it follows writes or addresses of another clock");
    }
    Int2ObjectMap<Value> rebuilt = new Int2ObjectLinkedOpenHashMap<>();
    Value address = port.address().map(net -> next(net, rebuilt, circuit));
    if (new OperatorCone(netlist, address)
        .leaves()
        .anyMatch(net -> netlist.driver(net) instanceof Memory)) {
      throw new Obstacle(subject + " takes its address straight from a memory");
    }
    Value always = Value.filled(Net.ONE, port.width());
    return new Read(
        clock, address, always, Net.ONE, /* isTransparent= */ true, List.of(id), location);
  }

  /** The value after the edge of logic that reads registers. */
  private static int next(int net, Int2ObjectMap<Value> rebuilt, Circuit circuit) {
    Netlist netlist = circuit.netlist();
    if (netlist.driver(net) instanceof Register register) {
      return circuit.mux(register.enable(), register.data(), net);
    } else if (netlist.driver(net) instanceof Operator operator) {
      int id = netlist.driverId(net);
      if (!rebuilt.containsKey(id)) {
        rebuilt.put(id, circuit.add(operator.map(input -> next(input, rebuilt, circuit))));
      }
      return rebuilt.get(id).get(netlist.bitOf(net));
    }
    return net;
  }
}
