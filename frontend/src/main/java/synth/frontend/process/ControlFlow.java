package synth.frontend.process;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.frontend.process.PathMerge.Order;
import synth.frontend.process.PathMerge.Path;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Value;

/**
 * Follows every path through a process at once. A path that leaves a block or waits is set aside,
 * and adds no multiplexer to the paths that go on, so a loop index stays constant past a break.
 */
final class ControlFlow {
  private final Circuit circuit;
  private final PathWrites root = new PathWrites(null, Net.ONE);
  private final IntSet tests = new IntLinkedOpenHashSet();
  private @Nullable PathWrites current = root.fork(Net.ONE);

  /** How many paths are set aside now. */
  private int escapes;

  /** How many paths have begun at a wait. They descend from the root alone. */
  private int resumptions;

  ControlFlow(Circuit circuit) {
    this.circuit = circuit;
  }

  PathWrites root() {
    return root;
  }

  boolean isLive() {
    return current != null;
  }

  /** The running path's frame. With none running, writes go to a frame that is thrown away. */
  PathWrites frame() {
    return current == null ? root.fork(Net.ZERO) : current;
  }

  int escapes() {
    return escapes;
  }

  Value tests() {
    return Value.of(tests.toIntArray());
  }

  /** Takes the running path out of the flow. */
  PathWrites setAside() {
    PathWrites frame = frame();
    current = null;
    escapes++;
    return frame;
  }

  /** Ends the running path, which is known never to be taken. */
  void abandon() {
    current = null;
  }

  /** Begins a path that has written nothing. */
  void resume(int guard) {
    current = root.fork(guard);
    resumptions++;
  }

  void block(Label label, Runnable body) {
    Mark start = new Mark();
    int earlierLeavers = label.leavers.size();
    body.run();
    List<PathWrites> leavers = label.leavers.subList(earlierLeavers, label.leavers.size());
    if (leavers.isEmpty()) {
      return;
    }
    List<PathWrites> arrivals = new ArrayList<>(leavers);
    escapes -= leavers.size();
    leavers.clear();
    if (current != null) {
      arrivals.add(current);
    }
    join(start, byCondition(arrivals, start.base()), Order.EXCLUSIVE);
  }

  /**
   * Runs each body on a path of its own and joins them. The last body runs when no select is 1.
   *
   * @param lastIsFree whether that last path may give any value to what the others write
   */
  void fork(IntArrayList selects, List<Runnable> bodies, Order order, boolean lastIsFree) {
    Mark start = new Mark();
    Origin statement = circuit.origin();
    List<Path> paths = new ArrayList<>();
    int noneYet = Net.ONE;
    for (int i = 0; i <= selects.size(); i++) {
      boolean isLast = i == selects.size();
      int select =
          !isLast
              ? selects.getInt(i)
              : order == Order.PRIORITY
                  ? noneYet
                  : circuit.not(circuit.any(Value.of(selects.toIntArray())));
      int guard = order == Order.EXCLUSIVE || isLast ? select : circuit.and(noneYet, select);
      if (!isLast) {
        tests.add(select);
        noneYet = order == Order.EXCLUSIVE ? noneYet : circuit.and(noneYet, circuit.not(select));
      }
      current = start.frame.fork(guard);
      bodies.get(i).run();
      // The multiplexers that join the paths belong to the line that branches.
      circuit.setOrigin(statement);
      if (isLast && lastIsFree && start.isIntact()) {
        paths.forEach(path -> free(path.frame(), start.frame));
      }
      if (current != null) {
        paths.add(new Path(select, current));
      }
    }
    if (start.base() != start.frame) {
      join(start, byCondition(paths.stream().map(Path::frame).toList(), root), Order.EXCLUSIVE);
    } else {
      join(start, paths, order != Order.EXCLUSIVE && !start.isIntact() ? Order.PRIORITY : order);
    }
  }

  void branch(int condition, Runnable whenTrue, Runnable whenFalse) {
    if (current == null) {
      return;
    } else if (Net.isConstant(condition)) {
      // As in simulation, an unknown condition is false.
      (condition == Net.ONE ? whenTrue : whenFalse).run();
      return;
    }
    fork(IntArrayList.of(condition), List.of(whenTrue, whenFalse), Order.EXCLUSIVE, false);
  }

  void leaveIf(int condition, Label label) {
    branch(condition, () -> label.leavers.add(setAside()), () -> {});
  }

  /** Writes X, on the running path, to each bit that {@code other} has changed. */
  private void free(PathWrites other, PathWrites base) {
    for (WordWrite changed : other.changesSince(base).values()) {
      WordWrite before = base.get(changed);
      WordWrite own = frame().get(changed);
      frame()
          .put(
              own.with(
                  Value.generate(
                      own.width(),
                      bit -> changed.differsAt(bit, before) ? Net.X : own.next().get(bit)),
                  Value.generate(
                      own.width(),
                      bit -> changed.differsAt(bit, before) ? Net.ONE : own.when().get(bit))));
    }
  }

  List<Path> byCondition(List<PathWrites> frames, PathWrites base) {
    return frames.stream()
        .map(frame -> new Path(frame.conditionSince(base, circuit), frame))
        .toList();
  }

  private void join(Mark start, List<Path> paths, Order order) {
    if (paths.isEmpty() || (paths.size() == 1 && !start.isIntact())) {
      current = paths.isEmpty() ? null : paths.get(0).frame();
      return;
    }
    PathWrites base = start.base();
    List<WordWrite> merged = new PathMerge(circuit, base, paths, order).run();
    PathWrites joined =
        start.isIntact()
            ? base
            : base.fork(
                circuit.any(
                    Value.generate(
                        paths.size(), i -> paths.get(i).frame().conditionSince(base, circuit))));
    merged.forEach(joined::put);
    current = joined;
  }

  /** The flow as it stood where a construct began. */
  private final class Mark {
    final PathWrites frame = Objects.requireNonNullElse(current, root);
    private final int escapesThen = escapes;
    private final int resumptionsThen = resumptions;

    /** Whether exactly the paths that went in have come out. */
    boolean isIntact() {
      return escapes == escapesThen && resumptions == resumptionsThen;
    }

    /** A frame from which all paths that come out descend. */
    PathWrites base() {
      return resumptions == resumptionsThen ? frame : root;
    }
  }
}
