package synth.frontend.process;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import synth.frontend.elaborate.signal.Signal;
import synth.ir.Circuit;
import synth.ir.Net;

/**
 * The writes made on one path since it left its parent's, which it does when {@code guard} is 1.
 * Forking a path or setting it aside costs nothing; a frame is not changed while it has children in
 * use.
 */
final class PathWrites {
  private static final int SHORT_WALK = 8;

  private final @Nullable PathWrites parent;
  private final int guard;
  private final Long2ObjectMap<WordWrite> slots = new Long2ObjectLinkedOpenHashMap<>(2);

  /** What long walks up the ancestors found. */
  private @Nullable Long2ObjectMap<WordWrite> inherited;

  private @Nullable PathWrites conditionBase;
  private int condition;

  PathWrites(@Nullable PathWrites parent, int guard) {
    this.parent = parent;
    this.guard = guard;
  }

  PathWrites fork(int childGuard) {
    return new PathWrites(this, childGuard);
  }

  WordWrite get(Signal signal, int offset, boolean deferred) {
    long key = WordWrite.key(signal, offset, deferred);
    WordWrite found = null;
    int steps = 0;
    for (PathWrites frame = this; frame != null && found == null; frame = frame.parent, steps++) {
      found = frame.slots.get(key);
      if (found == null && frame.inherited != null) {
        found = frame.inherited.get(key);
      }
    }
    WordWrite slot = found == null ? WordWrite.unwritten(signal, offset, deferred) : found;
    if (steps > SHORT_WALK && parent != null) {
      parent.remember(slot);
    }
    return slot;
  }

  WordWrite get(WordWrite like) {
    return get(like.signal(), like.offset(), like.deferred());
  }

  private void remember(WordWrite slot) {
    if (inherited == null) {
      inherited = new Long2ObjectOpenHashMap<>(2);
    }
    inherited.put(slot.key(), slot);
  }

  void put(WordWrite slot) {
    slots.put(slot.key(), slot);
  }

  void remove(long key) {
    slots.remove(key);
  }

  /** The latest version of each slot written since this path left {@code base}. */
  Long2ObjectMap<WordWrite> changesSince(PathWrites base) {
    if (parent == base) {
      return slots;
    }
    Long2ObjectMap<WordWrite> changes = new Long2ObjectLinkedOpenHashMap<>();
    for (PathWrites frame = this; frame != base && frame != null; frame = frame.parent) {
      frame.slots.values().forEach(slot -> changes.putIfAbsent(slot.key(), slot));
    }
    return changes;
  }

  /** The condition under which this path is taken, given that {@code base} is. */
  int conditionSince(PathWrites base, Circuit circuit) {
    Deque<PathWrites> unknown = new ArrayDeque<>();
    PathWrites frame = this;
    for (; frame != null && frame != base && frame.conditionBase != base; frame = frame.parent) {
      unknown.push(frame);
    }
    int result = frame == null || frame == base ? Net.ONE : frame.condition;
    for (PathWrites next : unknown) {
      result = circuit.and(result, next.guard);
      next.conditionBase = base;
      next.condition = result;
    }
    return result;
  }
}
