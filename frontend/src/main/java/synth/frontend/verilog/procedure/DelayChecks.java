package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.Place;
import synth.frontend.verilog.syntax.Stmt;
import synth.frontend.verilog.value.Lvalue;

/** Warns of the delays in one clocked block that change which values a simulator stores. */
final class DelayChecks {
  private record LateWrite(Place place, int path, Location location) {}

  private final ModuleBuilder module;
  private final Map<Signal, List<LateWrite>> lateWrites = new HashMap<>();
  private @Nullable Location passedDelay;

  DelayChecks(ModuleBuilder module) {
    this.module = module;
  }

  void passDelay(Location location) {
    passedDelay = location;
  }

  void startCycle() {
    passedDelay = null;
    lateWrites.clear();
  }

  /** Checks an assignment that runs while {@code path} is 1. */
  void check(Stmt.Assign assign, Lvalue target, int path) {
    for (Lvalue.Part part : target.parts()) {
      Signal signal = part.variable().signal();
      if (passedDelay != null && !signal.isTemporary()) {
        warn(
            passedDelay,
            "a simulator assigns '"
                + signal.name()
                + "' after this delay, but its flip-flop takes the values from before the clock edge");
      }
      if (assign.deferred() && assign.delayed()) {
        lateWrites
            .computeIfAbsent(signal, key -> new ArrayList<>())
            .add(new LateWrite(part.place(), path, assign.location()));
      } else if (assign.deferred()) {
        for (LateWrite earlier : lateWrites.getOrDefault(signal, List.of())) {
          if (overlap(earlier.place, part.place())
              && module.canBeTrue(module.circuit().and(earlier.path, path))) {
            warn(
                earlier.location,
                "in a simulator this delayed assignment to '"
                    + signal.name()
                    + "' wins over a later one with no delay, but in the gates the later one wins");
          }
        }
      }
    }
  }

  private static boolean overlap(Place left, Place right) {
    if (!left.isStatic() || !right.isStatic()) {
      return true;
    }
    return left.pieces().stream()
        .anyMatch(
            one ->
                right.pieces().stream()
                    .anyMatch(
                        other ->
                            one.offset() < other.offset() + other.width()
                                && other.offset() < one.offset() + one.width()));
  }

  private void warn(Location location, String text) {
    module.warn(location, "ignored-delay", text);
  }
}
