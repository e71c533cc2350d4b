package synth.sdc.objects;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import synth.ir.Net;
import synth.liberty.TimingArc.Sense;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/**
 * Finds the clocks that reach an object of a design at any stage, by tracing back through logic.
 */
public final class ClockTracer {
  private record Source(Clock clock, Target target) {}

  private record Arrival(Clock clock, boolean inverted) {}

  private final DesignObjects objects;
  final List<Clock> clocks;
  private final Map<Target, List<Clock>> byTarget = new HashMap<>();
  private final Map<Integer, List<Source>> byNet = new HashMap<>();
  private final Map<List<Object>, List<Arrival>> traced = new HashMap<>();

  /** Nets with no clock's source behind them. Asking of each net would else walk every cone. */
  private final BitSet clockless = new BitSet();

  ClockTracer(DesignObjects objects, List<Clock> clocks) {
    this.objects = objects;
    this.clocks = clocks;
    for (Clock clock : clocks) {
      clock
          .sources()
          .forEach(
              source -> byTarget.computeIfAbsent(source, unused -> new ArrayList<>()).add(clock));
    }
  }

  public List<Clock> clocksAt(Register register) {
    return clocksAt(Target.pin(register.name() + "/" + register.clockPin()));
  }

  /** The clocks whose rising edges, or falling ones, trigger a flip-flop or open a latch. */
  public List<Clock> triggering(Register register, boolean rising) {
    return arrivalsAt(Target.pin(register.name() + "/" + register.clockPin())).stream()
        .filter(arrival -> (arrival.inverted == register.activeLow()) == rising)
        .map(Arrival::clock)
        .toList();
  }

  public List<Clock> clocksAt(Target target) {
    return arrivalsAt(target).stream().map(Arrival::clock).distinct().toList();
  }

  private List<Arrival> arrivalsAt(Target target) {
    List<Clock> own = byTarget.get(target);
    if (own != null) {
      return own.stream().map(clock -> new Arrival(clock, /* inverted= */ false)).toList();
    } else if (byTarget.isEmpty() || (target.kind() == Kind.PORT && !isInput(target))) {
      return List.of();
    }
    if (traced.isEmpty()) {
      indexSources();
    }
    String instance = target.name().substring(0, target.name().lastIndexOf('.') + 1);
    int net = netAt(target);
    return traced.computeIfAbsent(List.of(net, instance), unused -> trace(net, instance));
  }

  /** A clock on an output port or on a leaf's input is on no net. */
  private void indexSources() {
    for (Clock clock : clocks) {
      for (Target source : clock.sources()) {
        if (!isInput(source) || objects.isModulePin(source)) {
          byNet
              .computeIfAbsent(netAt(source), unused -> new ArrayList<>())
              .add(new Source(clock, source));
        }
      }
    }
  }

  private Optional<DesignObject> find(Target target) {
    Register register = target.kind() == Kind.PIN ? objects.registerOfPin(target.name()) : null;
    return objects
        .table(target.kind())
        .find(
            register == null
                ? target.name()
                : register.name() + "/" + register.pin(target.pinName()));
  }

  private int netAt(Target target) {
    return find(target).map(objects.connectivity()::wireOf).orElse(Net.X);
  }

  /** Whether an object only reads its net: an input pin, or an output port. */
  private boolean isInput(Target target) {
    return target.kind() != Kind.NET
        && find(target).filter(object -> !NetGraph.drives(object)).isPresent();
  }

  /** A net that is reached through an inversion is on the stack as its complement. */
  private List<Arrival> trace(int start, String instance) {
    Set<Arrival> found = new LinkedHashSet<>();
    IntSet seen = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(start);
    boolean meetsSource = false;
    while (!pending.isEmpty()) {
      int signed = pending.popInt();
      boolean inverted = signed < 0;
      int net = inverted ? ~signed : signed;
      if (Net.isConstant(net) || clockless.get(net) || !seen.add(signed)) {
        continue;
      }
      meetsSource |= byNet.containsKey(net);
      List<Clock> here = definedOn(net, instance);
      here.forEach(clock -> found.add(new Arrival(clock, inverted)));
      for (int source : here.isEmpty() ? objects.connectivity().sourcesOf(net) : IntList.of()) {
        Sense sense = objects.connectivity().senseOf(net, source);
        if (sense.allows(/* sameDirection= */ !inverted)) {
          pending.add(source);
        }
        if (sense.allows(/* sameDirection= */ inverted)) {
          pending.add(~source);
        }
      }
    }
    if (!meetsSource) {
      seen.forEach(signed -> clockless.set(signed < 0 ? ~signed : signed));
    }
    return List.copyOf(found);
  }

  /** Many objects share a flat net. The clocks of those nearest to an instance hide the others. */
  private List<Clock> definedOn(int net, String instance) {
    List<Source> sources = byNet.getOrDefault(net, List.of());
    int nearest =
        sources.stream().mapToInt(source -> nearness(source.target, instance)).max().orElse(0);
    return sources.stream()
        .filter(source -> nearest > 0 && nearness(source.target, instance) == nearest)
        .map(Source::clock)
        .toList();
  }

  /**
   * 0 for the input of another instance, then drivers, outputs of modules, and inputs around it.
   */
  private int nearness(Target source, String instance) {
    if (!objects.isModulePin(source)) {
      return 1;
    } else if (!isInput(source)) {
      return instance.startsWith(source.owner() + ".") ? 0 : 2;
    }
    return instance.startsWith(source.owner() + ".") ? 2 + source.owner().length() : 0;
  }
}
