package synth.timing.constraints;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/**
 * One SDC command, in ns, pF and kilohms. Of two that set the same thing, the later wins. A clock's
 * name is empty where none was given. Except in paths and clock groups, a list of targets that
 * holds a clock holds nothing else.
 */
public sealed interface Constraint {
  /** The objects that it applies to. */
  List<Target> targets();

  /** The clock that it counts from, or is limited to. */
  default String clock() {
    return "";
  }

  /** Whether it can change a delay or a check. */
  default boolean bearsOnTiming() {
    return !(this instanceof Unused || isDirective());
  }

  /** Whether it is for synthesis alone, and has no place in the SDC of later tools. */
  default boolean isDirective() {
    return this instanceof WireRc
        || this instanceof Layout
        || (this instanceof Mark mark && mark.kind().isDirective());
  }

  /** What is left of it once a clock is removed. */
  default Optional<Constraint> withoutClock(String name) {
    return clock().equals(name) || targets().contains(Target.clock(name))
        ? Optional.empty()
        : Optional.of(this);
  }

  /** One number on some objects. */
  record Attribute(Kind kind, List<Target> targets, Edges edges, MinMax minMax, double value)
      implements Constraint {
    /** What the number is. */
    public enum Kind {
      CLOCK_TRANSITION,
      /** Of the paths that a clock captures, or that the clocks through a pin do. */
      CLOCK_UNCERTAINTY,
      INPUT_TRANSITION,
      /** The resistance behind an input. */
      DRIVE,
      /** On a port, the pins outside; on a net, its wire. */
      PIN_LOAD,
      WIRE_LOAD,
      /** The whole load of a net, pins included. */
      TOTAL_LOAD,
      RESISTANCE,
      FANOUT_LOAD,
      PORT_FANOUT_NUMBER,
      MIN_CAPACITANCE,
      IDEAL_LATENCY,
      IDEAL_TRANSITION,
      MAX_TIME_BORROW,
      /** Rising stands for a high pulse. */
      MIN_PULSE_WIDTH,
      /** The setup or hold time of an enable before a gate in a clock's path. */
      GATING_MARGIN
    }

    /** For both edges and both analyses. */
    public Attribute(Kind kind, List<Target> targets, double value) {
      this(kind, targets, Edges.BOTH, MinMax.BOTH, value);
    }
  }

  /** A property that some objects have or lack. */
  record Mark(Kind kind, List<Target> targets) implements Constraint {
    /** The properties. */
    public enum Kind {
      PROPAGATED_CLOCK,
      IDEAL_NETWORK,
      /** Ideal, but not beyond the gates that it drives. */
      IDEAL_NET,
      NO_GATING_CHECK,
      /** The gate passes its clock while that is high. */
      GATES_HIGH,
      GATES_LOW,
      /** A net that stays, and gets no buffers. */
      DONT_TOUCH,
      /** The same for the nets from an object on, through buffers and inverters. */
      DONT_TOUCH_NETWORK,
      /** A clock whose hold checks are repaired. */
      FIX_HOLD,
      /** In a kept module's budget, an input on a false or multicycle path from outside. */
      EXCEPTED_OUTSIDE;

      /** Whether it tells synthesis what to do, and changes no timing. */
      public boolean isDirective() {
        return this == DONT_TOUCH
            || this == DONT_TOUCH_NETWORK
            || this == FIX_HOLD
            || this == EXCEPTED_OUTSIDE;
      }
    }
  }

  /** Margin taken off the paths from edges of {@code clock} to edges of the target clock. */
  record Uncertainty(
      String clock,
      Edges fromEdges,
      List<Target> targets,
      Edges toEdges,
      MinMax minMax,
      double time)
      implements Constraint {}

  /**
   * The delay from a clock's origin to its source, or else from there to the registers: those of a
   * clock, or those behind a pin.
   */
  record Latency(
      List<Target> targets,
      String clock,
      boolean source,
      Edges edges,
      MinMax minMax,
      MinMax earlyLate,
      double time)
      implements Constraint {}

  /** Which way a clock, or every clock, goes on from some pins. */
  record ClockSense(Kind kind, List<Target> targets, String clock) implements Constraint {
    /** The senses. */
    public enum Kind {
      POSITIVE,
      NEGATIVE,
      STOP_PROPAGATION,
      /** It does not go on as data either. */
      LOGICAL_STOP_PROPAGATION
    }
  }

  /** No path between two groups is timed. A single group is apart from all other clocks. */
  record ClockGroups(String name, Relation relation, boolean allowPaths, List<List<Target>> groups)
      implements Constraint {
    /** They differ only for crosstalk. */
    public enum Relation {
      ASYNCHRONOUS,
      LOGICALLY_EXCLUSIVE,
      PHYSICALLY_EXCLUSIVE
    }

    @Override
    public List<Target> targets() {
      return groups.stream().flatMap(List::stream).toList();
    }

    @Override
    public Optional<Constraint> withoutClock(String clock) {
      List<List<Target>> rest =
          groups.stream()
              .map(group -> group.stream().filter(each -> !each.name().equals(clock)).toList())
              .toList();
      return Optional.of(new ClockGroups(name, relation, allowPaths, rest));
    }
  }

  /**
   * The time spent before an input or after an output.
   *
   * @param reference the pin at which the clock's arrival is taken
   */
  record PortDelay(
      boolean input,
      List<Target> targets,
      String clock,
      @Nullable Target reference,
      Set<Flag> flags,
      Edges edges,
      MinMax minMax,
      double time)
      implements Constraint {
    /** The options of these names. */
    public enum Flag {
      CLOCK_FALL,
      ADD_DELAY,
      SOURCE_LATENCY_INCLUDED,
      NETWORK_LATENCY_INCLUDED
    }
  }

  /**
   * The cell that drives inputs. An empty pin is the cell's first.
   *
   * @param factor multiplies the delay and the slew that the cell gives
   * @param designRules whether the limits of the cell's output hold for the port
   */
  record DrivingCell(
      List<Target> targets,
      String cell,
      String fromPin,
      String pin,
      double riseTransition,
      double fallTransition,
      double factor,
      boolean designRules,
      Edges edges,
      MinMax minMax)
      implements Constraint {
    /** A cell with no options, for no port in particular. */
    public static DrivingCell of(String cell) {
      return new DrivingCell(
          List.of(),
          cell,
          "",
          "",
          /* riseTransition= */ 0,
          /* fallTransition= */ 0,
          /* factor= */ 1,
          /* designRules= */ true,
          Edges.BOTH,
          MinMax.BOTH);
    }
  }

  /** Ports or pins that hold a constant, or change one way only, while timing is analysed. */
  record CaseAnalysis(List<Target> targets, Value value) implements Constraint {
    /** The last three are those of {@code set_logic_zero} and its kin. */
    public enum Value {
      ZERO,
      ONE,
      RISING,
      FALLING,
      LOGIC_ZERO,
      LOGIC_ONE,
      LOGIC_DC
    }
  }

  /** Arcs that are not timed. On cells, pins that are not empty say which. */
  record DisabledTiming(List<Target> targets, String fromPin, String toPin) implements Constraint {}

  /** A factor on delays. Of each pair in {@code scope}, neither means both. */
  record Derate(
      List<Target> targets, Set<Scope> scope, Edges edges, MinMax earlyLate, double factor)
      implements Constraint {
    /** The options of these names. Checks are derated only if they are named. */
    public enum Scope {
      CLOCK,
      DATA,
      CELL_DELAY,
      NET_DELAY,
      CELL_CHECK
    }
  }

  /** A setup or hold time of one data pin, the target, against another. */
  record DataCheck(
      PathException.Points from,
      PathException.Points to,
      String clock,
      MinMax minMax,
      double margin)
      implements Constraint {
    @Override
    public List<Target> targets() {
      return new Paths(from, List.of(), to, Edges.BOTH).targets();
    }
  }

  /** A design rule. On a clock, it is for the nets of its network, of its paths, or both. */
  record Limit(Kind kind, List<Target> targets, Set<Flag> flags, double value)
      implements Constraint {
    /** What is limited. */
    public enum Kind {
      FANOUT,
      TRANSITION,
      CAPACITANCE
    }

    /** The options of these names. */
    public enum Flag {
      CLOCK_PATH,
      DATA_PATH,
      RISE,
      FALL
    }

    public Limit(Kind kind, List<Target> targets, double value) {
      this(kind, targets, Set.of(), value);
    }
  }

  /** The library's wire-load model for the design, or for the wires outside some ports. */
  record WireLoadModel(String name, List<Target> targets, MinMax minMax) implements Constraint {}

  /** The load and the resistance of a micron of wire. It turns on placement. */
  record WireRc(double capacitance, double resistance) implements Constraint {
    @Override
    public List<Target> targets() {
      return List.of(Target.DESIGN);
    }
  }

  /**
   * What the placer is told.
   *
   * @param utilization the share of the core that cells fill. They fill more of a floorplan that is
   *     too small for that
   * @param footprints the cells of the LEF files, by name
   */
  record Layout(
      double utilization, Map<String, Footprint> footprints, @Nullable Floorplan floorplan)
      implements Constraint {
    public static final Layout DEFAULT = new Layout(0.6, Map.of(), null);

    @Override
    public List<Target> targets() {
      return List.of(Target.DESIGN);
    }

    /** The position of an instance, if the floorplan fixes it. */
    public Optional<Floorplan.FixedInstance> fixed(String instance) {
      return Optional.ofNullable(floorplan == null ? null : floorplan.cells().get(instance));
    }

    public Floorplan.Orientation orientation(String instance) {
      return fixed(instance)
          .map(Floorplan.FixedInstance::orientation)
          .orElse(Floorplan.Orientation.N);
    }

    public Layout withFloorplan(@Nullable Floorplan other) {
      return new Layout(utilization, footprints, other);
    }
  }

  /** Whether a check sets the slow corner against the fast one, or stays within one. */
  record OperatingConditions(String analysisType, List<String> otherWords) implements Constraint {
    @Override
    public List<Target> targets() {
      return List.of();
    }
  }

  /** A command for later tools, which is written as it was read, before its objects. */
  record Unused(List<String> words, List<Target> targets) implements Constraint {}

  /** A name under which some paths are reported. {@code options} are those for later tools. */
  record PathGroup(String name, Paths paths, List<String> options) implements Constraint {
    @Override
    public List<Target> targets() {
      return paths.targets();
    }

    @Override
    public Optional<Constraint> withoutClock(String clock) {
      return paths.without(Target.clock(clock)).map(rest -> new PathGroup(name, rest, options));
    }
  }

  /**
   * A false path, a maximum or minimum delay, or a multicycle path.
   *
   * @param value the delay, or the number of cycles
   */
  record PathException(
      Kind kind, MinMax minMax, Paths paths, double value, Set<Flag> flags, Location location)
      implements Constraint {
    /** In falling priority. */
    public enum Kind {
      FALSE_PATH,
      DELAY,
      MULTICYCLE
    }

    /** The options of these names. */
    public enum Flag {
      START,
      END,
      IGNORE_CLOCK_LATENCY,
      /** A delay from or to the middle of other paths does not cut them. */
      PROBE
    }

    /** Some objects, and which of their transitions or clock edges count. */
    public record Points(List<Target> targets, Edges edges) {
      public static Points of(List<Target> targets) {
        return new Points(targets, Edges.BOTH);
      }
    }

    public PathException(Kind kind, MinMax minMax, Paths paths, double value) {
      this(kind, minMax, paths, value, Set.of(), Location.NONE);
    }

    @Override
    public List<Target> targets() {
      return paths.targets();
    }

    @Override
    public Optional<Constraint> withoutClock(String clock) {
      return paths.without(Target.clock(clock)).map(rest -> with(minMax, rest));
    }

    /** The SDC command that gives it. */
    public String command() {
      return switch (kind) {
        case FALSE_PATH -> "set_false_path";
        case DELAY -> minMax == MinMax.MIN ? "set_min_delay" : "set_max_delay";
        case MULTICYCLE -> "set_multicycle_path";
      };
    }

    PathException with(MinMax otherMinMax, Paths otherPaths) {
      return new PathException(kind, otherMinMax, otherPaths, value, flags, location);
    }
  }
}
