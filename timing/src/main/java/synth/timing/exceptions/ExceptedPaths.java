package synth.timing.exceptions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.ir.Origin;
import synth.timing.GateNetwork;
import synth.timing.RiseFall;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/** Where constraints lift the setup check of one cycle, so that a signal may change at any time. */
public final class ExceptedPaths {
  private final ClockTable clocks;
  private final List<Paths> fromClocks = new ArrayList<>();
  private final Set<String> starts = new HashSet<>();
  private final Set<Target> startTargets = new HashSet<>();
  private final Set<String> ends = new HashSet<>();

  public ExceptedPaths(Constraints constraints) {
    clocks = new ClockTable(constraints);
    constraints.all(PathException.class).stream()
        .filter(exception -> exception.minMax().includes(MinMax.MAX))
        .forEach(exception -> add(exception.paths()));
  }

  private void add(Paths paths) {
    Points to = paths.to();
    if (to != null) {
      addCells(to, ends);
    }
    // A new gate is an endpoint that no exception names, except by its clock.
    if (to == null || !clocks.among(to.targets()).isEmpty()) {
      paths.through().forEach(points -> addCells(points, starts));
      if (paths.from() != null) {
        addCells(paths.from(), starts);
        startTargets.addAll(paths.from().targets());
      }
      if (paths.through().isEmpty()) {
        fromClocks.add(paths);
      }
    }
  }

  private static void addCells(Points points, Set<String> cells) {
    for (Target target : points.targets()) {
      if (target.kind() == Target.Kind.CELL || target.kind() == Target.Kind.PIN) {
        cells.add(target.kind() == Target.Kind.PIN ? target.owner() : target.name());
      }
    }
  }

  /** Whether the paths from a register to a new gate would be excepted. */
  public boolean startAt(Origin register) {
    return register.id().cellName().filter(starts::contains).isPresent();
  }

  /** The nets on the excepted paths from registers and inputs, up to the next registers. */
  public BitSet netsIn(GateNetwork network) {
    IntArrayList gates = new IntArrayList();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      Origin origin = network.origin(gate);
      if (network.kind(gate) == GateNetwork.Kind.INPUT
          ? startTargets.contains(Target.port(origin.name()))
              || startTargets.contains(Target.port(origin.signalName()))
          : network.isCell(gate) && startAt(origin)) {
        gates.add(gate);
      }
    }
    BitSet nets = new BitSet();
    while (!gates.isEmpty()) {
      int gate = gates.popInt();
      for (int output = 0; output < network.outputCount(gate); output++) {
        int net = network.output(gate, output);
        if (!nets.get(net)) {
          nets.set(net);
          Arrays.stream(network.readers(net))
              .map(network::gateOf)
              .filter(reader -> !(network.isCell(reader) && network.cell(reader).isSequential()))
              .forEach(gates::add);
        }
      }
    }
    return nets;
  }

  /** Whether some paths to a register are excepted, as those to a synchroniser are. */
  public boolean endAt(Origin register) {
    return register.id().cellName().filter(ends::contains).isPresent();
  }

  /** Whether all paths from one clock to another are excepted. */
  public boolean join(String launch, String capture) {
    return clocks.areApart(edgeOf(launch), edgeOf(capture))
        || fromClocks.stream()
            .anyMatch(paths -> include(paths.from(), launch) && include(paths.to(), capture));
  }

  private int edgeOf(String clock) {
    int number = clocks.find(clock);
    return number == ClockTable.UNCLOCKED ? number : RiseFall.slot(number, RiseFall.RISE);
  }

  private static boolean include(@Nullable Points points, String clock) {
    return points == null || points.targets().contains(Target.clock(clock));
  }
}
