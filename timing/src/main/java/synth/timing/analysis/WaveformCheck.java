package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.opposite;
import static synth.timing.TimingPoint.ofPin;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.liberty.LookupTable;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/** A minimum pulse width or period at a pin, held against one of the clocks there. */
public record WaveformCheck(
    int pin, String name, Requirement kind, String clock, double required, double actual) {
  /** What is measured. */
  public enum Requirement {
    HIGH_PULSE,
    LOW_PULSE,
    PERIOD
  }

  public double slack() {
    return actual - required;
  }

  /** The checks of the library and of {@code set_min_pulse_width}; the stricter counts. */
  static List<WaveformCheck> all(TimingContext context) {
    GateNetwork network = context.network;
    Map<Integer, List<Attribute>> given = new HashMap<>();
    List<Attribute> general = new ArrayList<>();
    for (Attribute each :
        context.constraints.attributes(Attribute.Kind.MIN_PULSE_WIDTH, MinMax.MAX)) {
      IntList points = context.names.points(each.targets());
      points.forEach(point -> given.computeIfAbsent(point, unused -> new ArrayList<>()).add(each));
      if (points.isEmpty()) {
        general.add(each);
      }
    }
    List<WaveformCheck> checks = new ArrayList<>();
    for (int pin : network.pins().toArray()) {
      for (int edge = RISE; edge <= FALL; edge++) {
        for (ClockArrival clock : context.clockNetwork(MinMax.MAX).at(ofPin(pin), edge)) {
          List<Attribute> set = new ArrayList<>(given.getOrDefault(ofPin(pin), List.of()));
          set.addAll(given.getOrDefault(network.netOf(pin), List.of()));
          Target name = Target.clock(context.clocks.get(ClockTable.clockOf(clock.edge())).name());
          general.stream()
              .filter(each -> context.graph.isClockPin(pin))
              .filter(
                  each -> each.targets().contains(name) || each.targets().contains(Target.DESIGN))
              .forEach(set::add);
          add(context, pin, edge, clock, set, checks);
        }
      }
    }
    return checks;
  }

  private static void add(
      TimingContext context,
      int pin,
      int edge,
      ClockArrival opening,
      List<Attribute> set,
      List<WaveformCheck> checks) {
    Clock clock = context.clocks.get(ClockTable.clockOf(opening.edge()));
    double width =
        set.stream()
            .filter(each -> each.edges().includes(edge))
            .mapToDouble(Attribute::value)
            .reduce(ofLibrary(context, pin, edge, TimingArc.Kind.MIN_PULSE_WIDTH), Math::max);
    for (ClockArrival closing : context.clockNetwork(MinMax.MAX).at(ofPin(pin), opposite(edge))) {
      if (width > 0 && closing.edge() == opposite(opening.edge())) {
        double actual =
            context.clocks.pulseBefore(closing.edge())
                + (closing.capture().total() - opening.launch().total())
                + opening.pessimismWith(closing, MinMax.MAX);
        Requirement kind = edge == RISE ? Requirement.HIGH_PULSE : Requirement.LOW_PULSE;
        checks.add(
            new WaveformCheck(
                pin, context.names.nameOf(ofPin(pin)), kind, clock.name(), width, actual));
      }
    }
    double period = ofLibrary(context, pin, edge, TimingArc.Kind.MIN_PERIOD);
    if (period > 0) {
      double actual = context.clocks.relation(opening.edge(), opening.edge()).setup();
      checks.add(
          new WaveformCheck(
              pin,
              context.names.nameOf(ofPin(pin)),
              Requirement.PERIOD,
              clock.name(),
              period,
              actual));
    }
  }

  private static double ofLibrary(TimingContext context, int pin, int edge, TimingArc.Kind kind) {
    double most = 0;
    for (TimingArc arc : context.arcs.checks(context.network.gateOf(pin), MinMax.MAX)) {
      LookupTable table = edge == RISE ? arc.rise() : arc.fall();
      if (arc.kind() == kind && arc.to().index() == context.network.inputOf(pin) && table != null) {
        float slew = context.delays(MinMax.MAX).clockSlew(pin, edge);
        most = Math.max(most, table.at(slew, slew));
      }
    }
    return most;
  }
}
