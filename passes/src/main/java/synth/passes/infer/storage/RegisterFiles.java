package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Memory;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.memory.MemoryLogic;
import synth.ir.memory.MemoryLogic.Writes;

/**
 * Builds memories from flip-flops: a decoded enable for each word, and a multiplexer for each read
 * port. Each bit has the name and the id that it would have as a variable of its own.
 */
public final class RegisterFiles {
  private final Netlist netlist;
  private final Circuit circuit;

  private RegisterFiles(Netlist netlist) {
    this.netlist = netlist;
    circuit = new Circuit(netlist);
  }

  /** Builds every memory of an inferred module. */
  public static Netlist build(Netlist module) {
    return build(module, memory -> true);
  }

  /** Builds those whose origins pass a test. */
  public static Netlist build(Netlist module, Predicate<Origin> chosen) {
    Int2ObjectMap<IntList> memories = MemoryLogic.readPorts(module);
    memories.keySet().removeIf((int id) -> !chosen.test(module.origin(id)));
    if (memories.isEmpty()) {
      return module;
    }
    RegisterFiles pass = new RegisterFiles(module.copy());
    memories.int2ObjectEntrySet().forEach(each -> pass.build(each.getIntKey(), each.getValue()));
    return pass.netlist.compact();
  }

  /** Gives the warnings that are due to a memory which is built so. */
  public static void warn(Memory memory, Origin origin, Diagnostics diagnostics) {
    Origin declared = Origin.named(origin.id().local(), origin.location());
    if (memory.writers().size() > 1) {
      StorageWarnings.twoClocks(declared, diagnostics);
    }
    StorageWarnings.ifLarge(declared, memory.size() * memory.writers().size(), diagnostics);
  }

  private void build(int id, IntList readPorts) {
    Memory memory = (Memory) netlist.cell(id);
    Origin origin = netlist.origin(id);
    MemoryLogic logic = new MemoryLogic(circuit, memory.words());
    circuit.setOrigin(new Origin("", origin.location(), origin.withName("").id(), Set.of()));
    List<Writes> writes =
        memory.writers().stream().map(writer -> logic.write(writer.ports())).toList();
    logic.connectReads(
        readPorts, Value.generate(memory.size(), bit -> store(memory, origin, writes, bit)));
    netlist.remove(id);
  }

  private int store(Memory memory, Origin whole, List<Writes> writes, int bit) {
    List<Register> byClock = new ArrayList<>(writes.size());
    for (int writer = 0; writer < writes.size(); writer++) {
      int enable = writes.get(writer).when().get(bit);
      if (enable != Net.ZERO) {
        int clock = memory.writers().get(writer).clock();
        int data = writes.get(writer).next().get(bit);
        byClock.add(new Register(clock, enable, data, Net.ZERO, Net.ZERO, memory.start(bit)));
      }
    }
    if (byClock.isEmpty()) {
      return memory.start(bit);
    }
    String suffix = memory.suffix(bit);
    String local = whole.id().local() + suffix;
    ObjectId id = ObjectId.register(whole.id().path(), local);
    Origin origin = new Origin(whole.name() + suffix, whole.location(), id, whole.protections());
    int net =
        byClock.size() == 1
            ? netlist.add(byClock.get(0), origin).get(0)
            : SharedVariables.joinClocks(circuit, byClock, origin);
    if (!origin.mayRemove()) {
      ObjectId kept = ObjectId.net(id.path(), local);
      netlist.add(
          new Barrier(Barrier.Reason.KEEP, net),
          new Origin(origin.name(), origin.location(), kept, Set.of()));
    }
    return net;
  }
}
