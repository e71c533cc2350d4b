package synth.timing.graph;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Derate.Scope;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/** The factors of {@code set_timing_derate}. One on a cell or net overrides the design's. */
public final class Derates {
  private record Key(Object subject, Scope scope, Scope path, int edge, MinMax earlyLate) {}

  private record OnNet(int net) {}

  private final GateNetwork network;
  private final Map<Key, Float> factors = new HashMap<>();
  private boolean onObjects;

  public Derates(GateNetwork network, Constraints constraints, TargetResolver names) {
    this.network = network;
    for (Constraint.Derate given : constraints.all(Constraint.Derate.class)) {
      for (Target target : given.targets()) {
        onObjects |= target.kind() != Target.Kind.DESIGN;
        switch (target.kind()) {
          case CELL -> names.gates(target.name()).forEach(gate -> add(gate, given));
          case NET -> names.points(target).forEach(net -> add(new OnNet(net), given));
          default -> add(target.name(), given);
        }
      }
    }
  }

  /** The subject is a gate, a net, the name of a library cell, or the design's empty name. */
  private void add(Object subject, Constraint.Derate given) {
    List<Scope> scopes = among(given, Scope.CELL_DELAY, Scope.NET_DELAY, Scope.CELL_CHECK);
    List<Scope> paths = among(given, Scope.CLOCK, Scope.DATA);
    for (Scope scope : scopes.isEmpty() ? List.of(Scope.CELL_DELAY, Scope.NET_DELAY) : scopes) {
      for (Scope path : paths.isEmpty() ? List.of(Scope.CLOCK, Scope.DATA) : paths) {
        for (int edge = RISE; edge <= FALL; edge++) {
          for (MinMax earlyLate : List.of(MinMax.MIN, MinMax.MAX)) {
            if (given.edges().includes(edge) && given.earlyLate().includes(earlyLate)) {
              factors.put(new Key(subject, scope, path, edge, earlyLate), (float) given.factor());
            }
          }
        }
      }
    }
  }

  private static List<Scope> among(Constraint.Derate given, Scope... scopes) {
    return Stream.of(scopes).filter(given.scope()::contains).toList();
  }

  public boolean isEmpty() {
    return factors.isEmpty();
  }

  /** The factor on a gate's delay or check, in the path of a clock or of data. */
  public float ofGate(int gate, Scope scope, Scope path, int edge, MinMax earlyLate) {
    if (factors.isEmpty()) {
      return 1;
    }
    Float own = null;
    if (onObjects) {
      own =
          factors.getOrDefault(
              new Key(gate, scope, path, edge, earlyLate),
              factors.get(new Key(network.cell(gate).name(), scope, path, edge, earlyLate)));
    }
    return own != null ? own : ofDesign(scope, path, edge, earlyLate);
  }

  public float ofNet(int net, Scope path, int edge, MinMax earlyLate) {
    return factors.isEmpty()
        ? 1
        : factors.getOrDefault(
            new Key(new OnNet(net), Scope.NET_DELAY, path, edge, earlyLate),
            ofDesign(Scope.NET_DELAY, path, edge, earlyLate));
  }

  private float ofDesign(Scope scope, Scope path, int edge, MinMax earlyLate) {
    return factors.getOrDefault(new Key(Target.DESIGN.name(), scope, path, edge, earlyLate), 1f);
  }
}
