package synth.frontend.process;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.Location;
import synth.frontend.elaborate.Memories;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Signal;
import synth.ir.Circuit;
import synth.ir.Memory.WritePort;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.memory.MemoryLogic;
import synth.ir.memory.WritePorts;

/**
 * The writes of one process that name a word of an array by a variable index. They are kept as
 * ports, whose enables hold the whole path's condition, until the process uses the array otherwise.
 */
final class PortWrites {
  /** A read that follows them compares its address with that of each. */
  private static final int MOST_PORTS = 16;

  private record Pending(boolean deferred, List<WritePort> ports) {}

  private final ModuleBuilder module;
  private final Circuit circuit;
  private final ControlFlow flow;
  private final Map<Signal, Pending> pending = new LinkedHashMap<>();
  private final Set<Signal> byBits = new HashSet<>();
  private final List<WordWrite> expanded = new ArrayList<>();

  PortWrites(ModuleBuilder module, ControlFlow flow) {
    this.module = module;
    this.flow = flow;
    circuit = module.circuit();
  }

  /** Whether the process has written an array by nothing but ports. */
  boolean serves(Signal array) {
    return !byBits.contains(array);
  }

  /**
   * Adds a write on the running path, unless the array has had too many, or one of the other
   * timing.
   */
  boolean add(Signal array, Place.InWord place, Value value, boolean deferred) {
    Pending writes =
        pending.computeIfAbsent(array, first -> new Pending(deferred, new ArrayList<>()));
    if (writes.deferred != deferred || writes.ports.size() >= MOST_PORTS) {
      return false;
    }
    int path = flow.frame().conditionSince(flow.root(), circuit);
    int[] enables = Value.filled(Net.ZERO, place.wordWidth()).toArray();
    int[] data = Value.filled(Net.X, place.wordWidth()).toArray();
    for (Place.Piece piece : place.part().pieces()) {
      int guard = circuit.and(path, piece.guard());
      for (int bit = 0; bit < piece.width(); bit++) {
        int at = piece.offset() + bit;
        int given = value.get(piece.from() + bit);
        data[at] = enables[at] == Net.ZERO ? given : circuit.mux(guard, given, data[at]);
        enables[at] = circuit.or(enables[at], guard);
      }
    }
    WritePorts.add(
        circuit, writes.ports, new WritePort(place.address(), Value.of(enables), Value.of(data)));
    return true;
  }

  /** The word at an address, with what the process has written there at once. */
  Value read(Signal array, Value address) {
    Value word = module.memories().read(array, address);
    Pending writes = pending.get(array);
    for (WritePort port : writes == null || writes.deferred ? List.<WritePort>of() : writes.ports) {
      int hits = WritePorts.areEqual(circuit, port.address(), address);
      word = circuit.mux(WritePorts.gated(circuit, port.enables(), hits), port.data(), word);
    }
    return word;
  }

  /** Turns the ports so far into writes of bits that precede every path, and takes no more. */
  void expand(Signal array) {
    Pending writes =
        Memories.wordsOf(array).isPresent() && byBits.add(array) ? pending.remove(array) : null;
    if (writes == null || writes.ports.isEmpty()) {
      return;
    }
    MemoryLogic.Writes all = module.memories().asLogic(array, writes.ports);
    for (int at = 0; at < array.width(); at += WordWrite.wordWidth(array)) {
      WordWrite empty = WordWrite.unwritten(array, at, writes.deferred);
      WordWrite slot =
          empty.with(all.next().slice(at, empty.width()), all.when().slice(at, empty.width()));
      flow.root().put(slot);
      expanded.add(slot);
    }
  }

  /** What {@link #expand} has written, for the words that no path has written since. */
  List<WordWrite> expanded() {
    return expanded;
  }

  /** Hands the ports of a finished process to its module. */
  void assign(int trigger, boolean hasEdges, Location location) {
    pending.forEach(
        (array, writes) -> {
          if (!writes.ports.isEmpty()) {
            module
                .memories()
                .write(array, trigger, writes.ports, hasEdges && !writes.deferred, location);
          }
        });
  }
}
