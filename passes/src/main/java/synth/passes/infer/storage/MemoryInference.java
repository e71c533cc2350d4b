package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.ir.Behaviour.Assignment;
import synth.ir.Behaviour.Event;
import synth.ir.Behaviour.Trigger;
import synth.ir.Circuit;
import synth.ir.Memory;
import synth.ir.Memory.WritePort;
import synth.ir.Memory.Writer;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Bus;
import synth.ir.Value;
import synth.ir.annotation.source.RegisterArray;
import synth.ir.annotation.source.TypeStartValue;
import synth.ir.memory.MemoryLogic;
import synth.ir.memory.WritePorts;
import synth.passes.infer.analysis.Cofactors;
import synth.passes.infer.analysis.Conditions;

/**
 * Finds the clock of each process that writes a memory. A memory that holds anything but levels, or
 * is written other than at one clock edge, becomes assignments, whose bits are inferred one by one.
 */
final class MemoryInference {
  private final Netlist netlist;
  private final Circuit circuit;
  private final Cofactors none;
  private final Conditions conditions;
  private final EventSupport events;
  private final FloatingAssignments floating;
  private final WeakLevels weakLevels;

  private MemoryInference(Netlist module) {
    netlist = module.copy();
    circuit = new Circuit(netlist);
    none = new Cofactors(circuit);
    conditions = new Conditions(netlist);
    events = new EventSupport(netlist);
    floating = new FloatingAssignments(circuit);
    weakLevels = new WeakLevels(circuit);
  }

  static Netlist run(Netlist module) {
    Int2ObjectMap<IntList> memories = MemoryLogic.readPorts(module);
    if (memories.isEmpty()) {
      return module;
    }
    MemoryInference pass = new MemoryInference(module);
    Int2ObjectMap<Memory> clocked = new Int2ObjectLinkedOpenHashMap<>();
    for (int id : memories.keySet().toIntArray()) {
      Memory memory = (Memory) module.cell(id);
      if (memory.writers().stream().anyMatch(pass::storesStrength)) {
        pass.expand(id, memories.get(id), "it stores Z or a weak level");
      } else {
        pass.withClocks(memory, module.origin(id))
            .ifPresentOrElse(
                found -> clocked.put(id, found),
                () ->
                    pass.expand(id, memories.get(id), "it is written other than at a clock edge"));
      }
    }
    if (clocked.size() < memories.size()) {
      // A Z may pass from the assignments into another memory.
      return run(pass.netlist.compact());
    }
    clocked.int2ObjectEntrySet().forEach(each -> pass.adopt(each.getIntKey(), each.getValue()));
    return pass.netlist.compact();
  }

  private boolean storesStrength(Writer process) {
    return process.ports().stream()
        .anyMatch(port -> port.data().any(net -> floating.mayFloat(net) || weakLevels.reach(net)));
  }

  private void adopt(int id, Memory memory) {
    netlist.set(id, memory);
    if (memory.initial().any(Net::isKnown)) {
      netlist.annotate(
          StartingStates.unbuiltInitialValue(netlist.firstNet(id), netlist.origin(id)));
    }
  }

  /** The memory with one writer for each clock. */
  private Optional<Memory> withClocks(Memory memory, Origin origin) {
    Int2ObjectMap<List<WritePort>> byClock = new Int2ObjectLinkedOpenHashMap<>();
    for (Writer process : memory.writers()) {
      circuit.setLocation(origin.location());
      Trigger trigger = (Trigger) netlist.cell(netlist.driverId(process.clock()));
      Optional<Writer> found =
          trigger.edges().width() > 0 ? byEdges(process, trigger, origin) : byEvent(process);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      byClock
          .computeIfAbsent(found.get().clock(), first -> new ArrayList<>())
          .addAll(found.get().ports());
    }
    circuit.setLocation(origin.location());
    List<Writer> writers =
        byClock.int2ObjectEntrySet().stream()
            .map(each -> new Writer(each.getIntKey(), joined(each.getValue())))
            .filter(writer -> !writer.ports().isEmpty())
            .toList();
    return Optional.of(memory.withWriters(writers));
  }

  private List<WritePort> joined(List<WritePort> ports) {
    return WritePorts.joined(circuit, ports, conditions::canBeTrue);
  }

  /** An asynchronous control may only keep the process from writing. */
  private Optional<Writer> byEdges(Writer process, Trigger trigger, Origin origin) {
    EdgeList edges;
    try {
      edges = EdgeList.of(trigger, process.inputs(), circuit, none, origin.location());
    } catch (InputException reportedOfTheAssignments) {
      return Optional.empty();
    }
    Cofactors inactive = none;
    for (int control : edges.controls().toIntArray()) {
      if (mayWrite(process, none.with(control, true))) {
        return Optional.empty();
      }
      inactive = inactive.with(control, false);
    }
    int running = circuit.not(circuit.any(Value.of(edges.controls().toIntArray())));
    return edges.clocks().size() == 1
        ? Optional.of(atEdge(process, inactive, edges.clocks().getInt(0), running))
        : Optional.empty();
  }

  private Optional<Writer> byEvent(Writer process) {
    IntList changes = events.of(enables(process).toArray());
    if (changes.size() != 1 || mayWrite(process, none)) {
      return Optional.empty();
    }
    int signal = ((Event) netlist.cell(netlist.driverId(changes.getInt(0)))).signal();
    int[] clocks =
        IntStream.of(signal, circuit.not(signal))
            .filter(clock -> mayWrite(process, events.atEdge(none, clock)))
            .toArray();
    return clocks.length == 1
        ? Optional.of(atEdge(process, none, clocks[0], Net.ONE))
        : Optional.empty();
  }

  private static Value enables(Writer process) {
    return Value.join(process.ports().stream().map(WritePort::enables).toList());
  }

  private boolean mayWrite(Writer process, Cofactors given) {
    return IntStream.of(enables(process).toArray())
        .distinct()
        .anyMatch(enable -> conditions.canBeTrue(given.of(enable)));
  }

  private Writer atEdge(Writer process, Cofactors given, int clock, int running) {
    return new Writer(
        clock,
        process.map(events.atEdge(given, clock)::of).ports().stream()
            .map(
                port ->
                    new WritePort(
                        port.address(),
                        WritePorts.gated(circuit, port.enables(), running),
                        port.data()))
            .toList());
  }

  private void expand(int id, IntList readPorts, String reason) {
    Memory memory = (Memory) netlist.cell(id);
    Origin origin = netlist.origin(id);
    MemoryLogic logic = new MemoryLogic(circuit, memory.words());
    List<IntList> drivers = new ArrayList<>();
    IntStream.range(0, memory.size()).forEach(bit -> drivers.add(new IntArrayList(1)));
    for (Writer process : memory.writers()) {
      circuit.setLocation(origin.location());
      MemoryLogic.Writes writes = logic.write(process.ports());
      for (int first = 0; first < memory.size(); first += memory.wordWidth()) {
        Value bits =
            Value.of(
                IntStream.range(first, first + memory.wordWidth())
                    .filter(bit -> writes.when().get(bit) != Net.ZERO)
                    .toArray());
        Value outputs = assign(id, process.clock(), writes, bits);
        IntStream.range(0, bits.width())
            .forEach(at -> drivers.get(bits.get(at)).add(outputs.get(at)));
      }
    }
    logic.connectReads(
        readPorts, Value.generate(memory.size(), bit -> join(id, bit, drivers.get(bit))));
    netlist.remove(id);
    netlist.annotate(
        new RegisterArray(
            origin.name(), memory.words().size(), memory.wordWidth(), reason, origin.location()));
  }

  /** Adds the assignment of a process to some bits of a memory. */
  private Value assign(int id, int trigger, MemoryLogic.Writes writes, Value bits) {
    Memory memory = (Memory) netlist.cell(id);
    Origin origin = netlist.origin(id);
    Value outputs =
        netlist.add(
            new Assignment(
                trigger,
                bits.map(writes.next()::get),
                bits.map(writes.when()::get),
                bits.map(bit -> memory.initial().get(bit % memory.initial().width())),
                IntStream.of(bits.toArray())
                    .mapToObj(bit -> origin.name() + memory.suffix(bit))
                    .toList()),
            origin.withName(origin.name()));
    netlist.annotate(new TypeStartValue(outputs, bits.map(memory::start)));
    return outputs;
  }

  private int join(int id, int bit, IntList drivers) {
    Memory memory = (Memory) netlist.cell(id);
    if (drivers.size() <= 1) {
      return drivers.isEmpty() ? memory.start(bit) : drivers.getInt(0);
    }
    Origin origin = netlist.origin(id);
    return netlist
        .add(
            new Bus(Bus.Resolution.MEMORY, Value.of(drivers.toIntArray())),
            Origin.named(origin.name() + memory.suffix(bit), origin.location()))
        .get(0);
  }
}
