package synth.frontend.process;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.analysis.FloatingNets;

/** Joins paths that left one frame into multiplexers. The last path is taken when no other is. */
final class PathMerge {
  /** How the selects relate. */
  enum Order {
    /** At most one is 1. */
    EXCLUSIVE,
    /** The first that is 1 wins. */
    PRIORITY,
    /** All that are 1 act. */
    PARALLEL,
    /** A bit is X where those two disagree. */
    PARALLEL_OR_PRIORITY
  }

  /** A path and the net that selects it. */
  record Path(int select, PathWrites frame) {}

  private record Version(int select, WordWrite slot) {}

  private final Circuit circuit;
  private final PathWrites base;
  private final List<Path> paths;
  private final Order order;

  PathMerge(Circuit circuit, PathWrites base, List<Path> paths, Order order) {
    this.circuit = circuit;
    this.base = base;
    this.paths = paths;
    this.order = order;
  }

  /** The merged version of each slot that some path wrote. */
  List<WordWrite> run() {
    List<Long2ObjectMap<WordWrite>> changes =
        paths.stream().map(path -> path.frame().changesSince(base)).toList();
    Long2ObjectMap<WordWrite> written = new Long2ObjectLinkedOpenHashMap<>();
    changes.forEach(written::putAll);
    List<WordWrite> merged = new ArrayList<>();
    for (WordWrite sample : written.values()) {
      WordWrite before = base.get(sample);
      List<Version> versions = new ArrayList<>();
      for (int i = 0; i < paths.size(); i++) {
        versions.add(
            new Version(paths.get(i).select(), changes.get(i).getOrDefault(sample.key(), before)));
      }
      merged.add(
          switch (orderOf(versions)) {
            case EXCLUSIVE, PRIORITY -> oneActing(sample, versions);
            case PARALLEL -> allActing(before, versions);
            case PARALLEL_OR_PRIORITY ->
                either(allActing(before, versions), oneActing(sample, versions));
          });
    }
    return merged;
  }

  /** Values that may float cannot be joined by an OR. */
  private Order orderOf(List<Version> versions) {
    if (order == Order.EXCLUSIVE || order == Order.PRIORITY) {
      return order;
    }
    FloatingNets floating = new FloatingNets(circuit.netlist());
    return versions.stream().anyMatch(version -> version.slot().next().any(floating::mayFloat))
        ? Order.PRIORITY
        : order;
  }

  private WordWrite oneActing(WordWrite slot, List<Version> versions) {
    return slot.with(next(versions), combine(versions, WordWrite::when));
  }

  /** A bit that the first path writes is written when all act, too. */
  private WordWrite either(WordWrite all, WordWrite first) {
    Value disagree =
        Value.generate(
            all.width(),
            bit ->
                circuit.mux(
                    first.when().get(bit),
                    circuit.xor(all.next().get(bit), first.next().get(bit)),
                    all.when().get(bit)));
    return all.with(
        circuit.mux(disagree, Value.filled(Net.X, all.width()), all.next()), all.when());
  }

  /** A path that leaves a bit unwritten does not care about its next value, and costs no input. */
  private Value next(List<Version> versions) {
    int width = versions.get(0).slot().width();
    List<Value> parts = new ArrayList<>();
    for (int start = 0, end = 1; start < width; start = end++) {
      while (end < width && writtenAlike(versions, start, end)) {
        end++;
      }
      int offset = start;
      int count = end - start;
      List<Version> writers =
          versions.stream().filter(version -> version.slot().isWritten(offset)).toList();
      parts.add(
          writers.isEmpty()
              ? Value.filled(Net.X, count)
              : combine(writers, slot -> slot.next().slice(offset, count)));
    }
    return Value.join(parts);
  }

  private static boolean writtenAlike(List<Version> versions, int first, int second) {
    for (Version version : versions) {
      if (version.slot().isWritten(first) != version.slot().isWritten(second)) {
        return false;
      }
    }
    return true;
  }

  private Value combine(List<Version> versions, Function<WordWrite, Value> part) {
    int last = versions.size() - 1;
    Value result = part.apply(versions.get(last).slot());
    if (order == Order.EXCLUSIVE && last > 1) {
      List<Value> options =
          versions.subList(0, last).stream().map(version -> part.apply(version.slot())).toList();
      return circuit.choice(Value.generate(last, i -> versions.get(i).select()), options, result);
    }
    for (int i = last - 1; i >= 0; i--) {
      result = circuit.mux(versions.get(i).select(), part.apply(versions.get(i).slot()), result);
    }
    return result;
  }

  /** Each bit is the OR of what the selected paths that changed it give. */
  private WordWrite allActing(WordWrite before, List<Version> versions) {
    int[] next = before.next().toArray();
    int[] when = before.when().toArray();
    for (int bit = 0; bit < next.length; bit++) {
      IntArrayList selects = new IntArrayList();
      IntArrayList nexts = new IntArrayList();
      IntArrayList whens = new IntArrayList();
      for (Version version : versions) {
        if (version.slot().differsAt(bit, before)) {
          selects.add(version.select());
          nexts.add(circuit.and(version.select(), version.slot().next().get(bit)));
          whens.add(circuit.and(version.select(), version.slot().when().get(bit)));
        }
      }
      int acts = selects.size() == versions.size() ? Net.ONE : any(selects);
      next[bit] = before.isWritten(bit) ? circuit.mux(acts, any(nexts), next[bit]) : any(nexts);
      when[bit] = when[bit] == Net.ONE ? Net.ONE : circuit.mux(acts, any(whens), when[bit]);
    }
    return before.with(Value.of(next), Value.of(when));
  }

  private int any(IntArrayList nets) {
    return circuit.any(Value.of(nets.toIntArray()));
  }
}
