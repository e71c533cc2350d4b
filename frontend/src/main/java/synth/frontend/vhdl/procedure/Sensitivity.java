package synth.frontend.vhdl.procedure;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Place;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/** What a process reads other than at a clock edge, which its sensitivity list has to name. */
final class Sensitivity {
  /** A read, with the condition of its path if an edge has been tested before. */
  private record Read(Store.Wire wire, Place place, int path, boolean isClock) {}

  private final List<Read> reads = new ArrayList<>();
  private final IntSet events = new IntLinkedOpenHashSet();
  private int edgeTests;
  private int enclosingEdges;
  private boolean actsBetweenEdges;

  void read(Store.Wire wire, Place place, HdlProcess process) {
    if (enclosingEdges == 0) {
      reads.add(new Read(wire, place, events.isEmpty() ? Net.ONE : process.pathCondition(), false));
    }
  }

  void testEdge(Reference clock, int event) {
    edgeTests++;
    events.add(event);
    if (clock.store() instanceof Store.Wire wire) {
      reads.add(new Read(wire, clock.place(), Net.ONE, true));
    }
  }

  /** Notes a write that shows outside the process, or in a later run of it. */
  void write() {
    actsBetweenEdges |= enclosingEdges == 0;
  }

  boolean hasClocks() {
    return edgeTests > 0;
  }

  boolean hasReads() {
    return !reads.isEmpty();
  }

  /** Evaluates a condition and runs what it guards. What is read along with an edge is no input. */
  void branch(IntSupplier condition, IntConsumer arms) {
    int earlierReads = reads.size();
    int earlierTests = edgeTests;
    int holds = condition.getAsInt();
    int edges = edgeTests == earlierTests ? 0 : 1;
    if (edges > 0) {
      reads.subList(earlierReads, reads.size()).removeIf(read -> !read.isClock());
    }
    enclosingEdges += edges;
    arms.accept(holds);
    enclosingEdges -= edges;
  }

  /** The signals of which some bit is read but not listed. */
  Set<Store.Wire> missingFrom(List<Reference> listed, ModuleBuilder module) {
    Map<Store, BitSet> covered = new HashMap<>();
    listed.forEach(
        signal ->
            covered
                .computeIfAbsent(signal.store(), absent -> new BitSet())
                .or(bits(signal.place())));
    Set<Store.Wire> missing = new LinkedHashSet<>();
    for (Read read : reads) {
      BitSet named = covered.getOrDefault(read.wire(), new BitSet());
      if (named.cardinality() < read.wire().signal().width()
          && !missing.contains(read.wire())
          && (read.isClock() || matters(read, module))) {
        BitSet unnamed = bits(read.place());
        unnamed.andNot(named);
        if (!unnamed.isEmpty()) {
          missing.add(read.wire());
        }
      }
    }
    return missing;
  }

  private boolean matters(Read read, ModuleBuilder module) {
    if (events.isEmpty()) {
      return true;
    }
    Circuit circuit = module.circuit();
    return actsBetweenEdges
        && module.canBeTrue(
            circuit.and(read.path(), circuit.not(circuit.any(Value.of(events.toIntArray())))));
  }

  private static BitSet bits(Place place) {
    BitSet bits = new BitSet();
    place.pieces().forEach(piece -> bits.set(piece.offset(), piece.offset() + piece.width()));
    return bits;
  }
}
