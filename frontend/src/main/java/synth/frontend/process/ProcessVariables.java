package synth.frontend.process;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Signal;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/** Reads and writes signals on the running path of a process. */
final class ProcessVariables {
  private final ModuleBuilder module;
  private final Circuit circuit;
  private final ControlFlow flow;
  private final boolean atPowerUp;
  private final PortWrites ports;
  private final Set<Signal> signalsRead = new LinkedHashSet<>();
  private final Set<Signal> writtenNow = new HashSet<>();
  private final Map<Signal, BitSet> bitsRead = new HashMap<>();

  ProcessVariables(ModuleBuilder module, ControlFlow flow, boolean atPowerUp) {
    this.module = module;
    this.circuit = module.circuit();
    this.flow = flow;
    this.atPowerUp = atPowerUp;
    ports = new PortWrites(module, flow);
  }

  PortWrites ports() {
    return ports;
  }

  Collection<Signal> signalsRead() {
    return signalsRead;
  }

  /** The bits whose value from before the process ran has been read. */
  BitSet readEarly(Signal signal) {
    return bitsRead.computeIfAbsent(signal, first -> new BitSet());
  }

  boolean isWrittenNow(Signal signal) {
    return writtenNow.contains(signal);
  }

  Value read(Signal signal, Place place) {
    Place.InWord word = inWord(signal, place);
    if (word == null) {
      return place.read((offset, width) -> read(signal, offset, width));
    }
    signalsRead.add(signal);
    readEarly(signal).set(0, signal.width());
    return place.read(word, ports.read(signal, word.address()), module, signal);
  }

  void write(Signal signal, Place place, Value value, boolean deferred) {
    Place.InWord word = inWord(signal, place);
    if (word != null && ports.add(signal, word, value, deferred)) {
      if (!deferred) {
        writtenNow.add(signal);
      }
      return;
    }
    for (Place.Piece piece : place.pieces()) {
      write(
          signal,
          piece.offset(),
          value.slice(piece.from(), piece.width()),
          piece.guard(),
          deferred);
    }
  }

  private Place.@Nullable InWord inWord(Signal signal, Place place) {
    return atPowerUp
        ? null
        : place.inWord(module, signal).filter(word -> ports.serves(signal)).orElse(null);
  }

  Value read(Signal signal, int offset, int width) {
    if (width == 0) {
      return Value.EMPTY;
    } else if (!signal.isTemporary() && !isWrittenNow(signal)) {
      readEarly(signal).set(offset, offset + width);
      return earlierValue(signal, offset, width);
    }
    ports.expand(signal);
    PathWrites frame = flow.frame();
    List<Value> parts = new ArrayList<>();
    int word = WordWrite.wordWidth(signal);
    for (int at = offset; at < offset + width; at += word - at % word) {
      WordWrite slot = frame.get(signal, at - at % word, false);
      int count = Math.min(offset + width - at, word - at % word);
      Value next = slot.next().slice(at % word, count);
      Value when = slot.when().slice(at % word, count);
      if (!signal.isTemporary() && !when.isAll(Net.ONE)) {
        Value known = onThisPath(when);
        for (int bit = 0; bit < count; bit++) {
          if (known.get(bit) != Net.ONE) {
            readEarly(signal).set(at + bit);
          }
        }
        next =
            known.isAll(Net.ONE) ? next : circuit.mux(known, next, earlierValue(signal, at, count));
      }
      parts.add(next);
    }
    return parts.size() == 1 ? parts.get(0) : Value.join(parts);
  }

  /** Drops the conditions that the running path implies, so that a temporary needs no storage. */
  private Value onThisPath(Value when) {
    int path = flow.frame().conditionSince(flow.root(), circuit);
    Int2IntMap answers = new Int2IntOpenHashMap();
    return when.map(
        net ->
            Net.isConstant(net)
                ? net
                : answers.computeIfAbsent(
                    net,
                    (int condition) ->
                        module.canBeTrue(circuit.and(path, circuit.not(condition)))
                            ? condition
                            : Net.ONE));
  }

  private Value earlierValue(Signal signal, int offset, int width) {
    signalsRead.add(signal);
    Value nets = signal.nets().slice(offset, width);
    return atPowerUp ? module.startValues().of(nets) : nets;
  }

  /** Writes bits from {@code offset} up, if {@code guard} is 1. */
  void write(Signal signal, int offset, Value value, int guard, boolean deferred) {
    if (!deferred && !signal.isTemporary()) {
      writtenNow.add(signal);
    }
    ports.expand(signal);
    PathWrites frame = flow.frame();
    int word = WordWrite.wordWidth(signal);
    for (int at = offset; at < offset + value.width(); at += word - at % word) {
      WordWrite slot = frame.get(signal, at - at % word, deferred);
      int from = at % word;
      int count = Math.min(offset + value.width() - at, word - from);
      Value next = value.slice(at - offset, count);
      Value when = Value.filled(Net.ONE, count);
      if (guard != Net.ONE) {
        Value given = next;
        next =
            circuit.mux(
                guard,
                given,
                Value.generate(
                    count,
                    bit ->
                        slot.isWritten(from + bit) ? slot.next().get(from + bit) : given.get(bit)));
        when = circuit.mux(guard, when, slot.when().slice(from, count));
      }
      frame.put(slot.with(slot.next().with(from, next), slot.when().with(from, when)));
    }
  }

  /** The net that is 1 if every bit has had an immediate write. */
  int written(Signal signal) {
    ports.expand(signal);
    int result = Net.ONE;
    for (int at = 0; at < signal.width(); at += WordWrite.wordWidth(signal)) {
      result = circuit.and(result, circuit.all(flow.frame().get(signal, at, false).when()));
    }
    return result;
  }

  void release(Signal temporary) {
    for (int at = 0; at < temporary.width(); at += WordWrite.wordWidth(temporary)) {
      flow.frame().remove(WordWrite.key(temporary, at, false));
    }
  }
}
