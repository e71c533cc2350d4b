package synth.techmap.memory;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Memory.WritePort;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.memory.MacroMapping.Column;
import synth.ir.memory.MacroMapping.Layout;
import synth.ir.memory.MacroMapping.Tile;
import synth.ir.memory.MemoryLogic;
import synth.ir.memory.WritePorts;
import synth.liberty.MemoryMacro;
import synth.liberty.MemoryMacro.AccessPort;
import synth.liberty.MemoryMacro.ReadDuringWrite;
import synth.techmap.memory.PortAssignment.Slot;
import synth.techmap.memory.SynchronousPorts.Read;
import synth.techmap.memory.SynchronousPorts.Write;

/** Adds the macros of one memory, with their bank decoders, bypasses and write registers. */
final class MacroArray {
  private final SynchronousPorts memory;
  private final MemoryMacro macro;
  private final PortAssignment assignment;
  private final Tiling tiling;
  private final Circuit circuit;
  private final Origin origin;

  /** The writes as the design makes them, and as the macros take them. */
  private final List<WritePort> made = new ArrayList<>();

  private final List<WritePort> taken = new ArrayList<>();

  /** For each read, the macros' outputs by bank and bit. */
  private final int[][][] outputs;

  private final List<Tile> tiles = new ArrayList<>();

  MacroArray(MacroChoice choice, Circuit circuit, Origin origin) {
    memory = choice.memory();
    macro = choice.macro();
    assignment = choice.assignment();
    tiling = choice.tiling();
    this.circuit = circuit;
    this.origin = origin;
    outputs = new int[memory.reads().size()][tiling.banks()][memory.memory().wordWidth()];
  }

  /** Adds the macros, and tells where the words of the memory with a cell number are. */
  Layout build(int id) {
    circuit.setLocation(origin.location());
    for (int index = 0; index < memory.writes().size(); index++) {
      made.add(unopposed(index));
      taken.add(assignment.delaysWrites() ? delayed(index) : made.get(index));
    }
    for (int copy = 0; copy < assignment.copies(); copy++) {
      for (List<Column> columns : tiling.tiles()) {
        addTile(copy, columns);
      }
    }
    return new Layout(id, tiles, assignment.delaysWrites() ? taken : List.of());
  }

  /** Whether the word of a read stays until the next read. */
  boolean holds(int read) {
    int index = assignment.reads().get(read).port();
    AccessPort port = macro.ports().get(index);
    boolean survivesWrites =
        !assignment.writePorts().contains(index) || port.readDuringWrite() == ReadDuringWrite.HOLD;
    return port.holds() && (port.read() != null || (port.select() != null && survivesWrites));
  }

  /** The word that a read gives after its edge. */
  Value word(int index) {
    Read read = memory.reads().get(index);
    circuit.setLocation(read.location());
    int enable = holds(index) ? read.active() : Net.ONE;
    Value bank = registered(bank(read.address()), read.clock(), enable, "_bank" + index);
    List<Value> byBank = new ArrayList<>();
    for (int number = 0; number < 1 << bank.width(); number++) {
      // A word that is read out of range must hold like any other, so it is no X.
      boolean exists = number < tiling.banks();
      byBank.add(
          exists
              ? Value.of(outputs[index][number])
              : byBank.get(number - Integer.highestOneBit(number)));
    }
    Value word = circuit.select(bank, byBank);
    List<WritePort> bypassed = bypassed(index);
    if (bypassed.isEmpty()) {
      return word;
    }
    Value hits = Value.filled(Net.ZERO, word.width());
    Value data = bypassed.get(0).data();
    for (WritePort write : bypassed) {
      int sameWord = circuit.equal(offset(write.address()), offset(read.address()));
      Value enables = WritePorts.gated(circuit, write.enables(), sameWord);
      Value earlier = hits;
      hits = Value.generate(word.width(), bit -> circuit.or(earlier.get(bit), enables.get(bit)));
      data = circuit.mux(enables, write.data(), data);
    }
    return circuit.mux(
        registered(hits, read.clock(), enable, "_bypassed" + index),
        registered(data, read.clock(), enable, "_bypass" + index),
        word);
  }

  /** The writes that a read must show, but that the macros do not, earliest first. */
  private List<WritePort> bypassed(int read) {
    int port = assignment.reads().get(read).port();
    boolean writesThrough =
        assignment.writePorts().equals(List.of(port))
            && macro.ports().get(port).readDuringWrite() == ReadDuringWrite.NEW;
    List<WritePort> writes = new ArrayList<>(assignment.delaysWrites() ? taken : List.of());
    if (memory.reads().get(read).isTransparent() && !writesThrough) {
      writes.addAll(made);
    }
    return writes;
  }

  /** A write without the bits that are out of range, or that a later port writes at once. */
  private WritePort unopposed(int index) {
    Write write = memory.writes().get(index);
    Value address = write.port().address();
    Value enables = inRange(write.port().enables(), address);
    for (Write later : memory.writes().subList(index + 1, memory.writes().size())) {
      if (later.clock() == write.clock()) {
        int sameWord = WritePorts.areEqual(circuit, address, later.port().address());
        Value own = enables;
        Value wins = WritePorts.gated(circuit, later.port().enables(), sameWord);
        enables =
            Value.generate(
                own.width(), bit -> circuit.and(own.get(bit), circuit.not(wins.get(bit))));
      }
    }
    int width = Value.indexWidth(memory.memory().words().high() + 1);
    return new WritePort(address.resize(width, false), enables, write.port().data());
  }

  private WritePort delayed(int index) {
    int clock = memory.writes().get(index).clock();
    WritePort write = made.get(index);
    Value address = registered(write.address(), clock, Net.ONE, "_write_address" + index);
    Value enables = registered(write.enables(), clock, Net.ONE, "_write_enable" + index);
    // These registers may power up with a write that is out of range.
    return new WritePort(
        address,
        inRange(enables, address),
        registered(write.data(), clock, Net.ONE, "_write_data" + index));
  }

  private Value inRange(Value enables, Value address) {
    int exists = new MemoryLogic(circuit, memory.memory().words()).isInRange(address);
    return WritePorts.gated(circuit, enables, exists);
  }

  private void addTile(int copy, List<Column> columns) {
    MacroInstance instance = new MacroInstance(macro, circuit);
    for (int port = 0; port < macro.ports().size(); port++) {
      int read = assignment.reads().indexOf(new Slot(copy, port));
      int write = assignment.writePorts().indexOf(port);
      if (read >= 0 || write >= 0) {
        connect(instance, macro.ports().get(port), read, write, columns);
      }
    }
    Origin name = named("_macro" + tiles.size(), ObjectId.Kind.INSTANCE);
    int id = instance.add(name.protectedBy(Set.of(Protection.NO_REMOVE, Protection.NO_RESIZE)));
    tiles.add(new Tile(id, tiling.rows(), columns));
    for (int read = 0; read < outputs.length; read++) {
      Slot slot = assignment.reads().get(read);
      for (Column column : slot.copy() == copy ? columns : List.<Column>of()) {
        outputs[read][tiling.bankOf(column)][column.bit()] =
            instance.output(macro.ports().get(slot.port())).get(column.position());
      }
    }
  }

  /** Connects a port for the read and the write with these numbers, of which one may be -1. */
  private void connect(
      MacroInstance instance, AccessPort port, int read, int write, List<Column> columns) {
    int[] lanes = new int[(macro.width() + macro.laneWidth() - 1) / macro.laneWidth()];
    int[] data = new int[macro.width()];
    int clock = read >= 0 ? memory.reads().get(read).clock() : memory.writes().get(write).clock();
    Value row = row(read >= 0 ? memory.reads().get(read).address() : taken.get(write).address());
    int reads = Net.ZERO;
    if (read >= 0) {
      Read served = memory.reads().get(read);
      IntStream banks = columns.stream().mapToInt(tiling::bankOf).distinct();
      Value hits = Value.of(banks.map(bank -> isInBank(served.address(), bank)).toArray());
      reads = circuit.and(served.active(), circuit.any(hits));
    }
    if (write >= 0) {
      WritePort served = taken.get(write);
      for (Column column : columns) {
        int hit = isInBank(served.address(), tiling.bankOf(column));
        lanes[column.position() / macro.laneWidth()] =
            circuit.and(served.enables().get(column.bit()), hit);
        data[column.position()] = served.data().get(column.bit());
      }
      row = circuit.mux(memory.writes().get(write).active(), row(served.address()), row);
    }
    instance.connect(port, clock, row, reads, Value.of(lanes), Value.of(data));
  }

  /** How far an address that is in range lies from the first row. */
  private Value offset(Value address) {
    int width = Value.indexWidth(memory.memory().words().high() - tiling.base() + 1);
    Value low = address.resize(width, false);
    return tiling.base() == 0 ? low : circuit.difference(low, Value.constant(tiling.base(), width));
  }

  private Value row(Value address) {
    return offset(address).resize(Value.indexWidth(tiling.rows()), false);
  }

  private Value bank(Value address) {
    int low = Value.indexWidth(tiling.rows());
    int width = Value.indexWidth(tiling.banks());
    return offset(address).resize(low + width, false).slice(low, width);
  }

  private int isInBank(Value address, int bank) {
    return tiling.banks() == 1 ? Net.ONE : circuit.equal(bank(address), bank);
  }

  /** Some nets an edge later, with one flip-flop for each that differs and is no constant. */
  private Value registered(Value nets, int clock, int enable, String suffix) {
    Int2IntMap stored = new Int2IntOpenHashMap();
    return Value.generate(
        nets.width(),
        bit ->
            Net.isConstant(nets.get(bit))
                ? Net.of(nets.get(bit) == Net.ONE)
                : stored.computeIfAbsent(
                    nets.get(bit),
                    (int net) ->
                        circuit
                            .netlist()
                            .add(
                                new Register(clock, enable, net, Net.ZERO, Net.ZERO, Net.X),
                                named("_macro" + suffix + "[" + bit + "]", ObjectId.Kind.REGISTER))
                            .get(0)));
  }

  private Origin named(String suffix, ObjectId.Kind kind) {
    ObjectId id = new ObjectId(kind, origin.id().path(), origin.id().local() + suffix);
    return new Origin(origin.name() + suffix, origin.location(), id, Set.of());
  }
}
