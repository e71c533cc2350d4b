package synth.liberty.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.LookupTable;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.liberty.TimingArc;
import synth.liberty.TimingArc.Kind;
import synth.liberty.TimingArc.Sense;

/** Reads one {@code timing} group, with tables or in the older linear model. */
final class ArcReader {
  private static final int MAX_SENSE_VARIABLES = 16;

  /** The types of check that synthesis does not make. They hide no path. */
  private static final List<String> UNUSED_CHECKS =
      List.of("non_seq_", "nochange_", "skew_", "min_clock_tree_path", "max_clock_tree_path");

  private final Group timing;
  private final LibraryScope scope;
  private final Scaling scaling;
  private final TableReader tables;
  private final String type;

  ArcReader(Group timing, LibraryScope scope, Scaling scaling, TableReader tables) {
    this.timing = timing;
    this.scope = scope;
    this.scaling = scaling;
    this.tables = tables;
    type = timing.text("timing_type");
  }

  boolean isUnusedCheck() {
    return UNUSED_CHECKS.stream().anyMatch(type::startsWith);
  }

  /** The arc's kind, or null if it is not one that is used. */
  @Nullable Kind kind() {
    if (type.isEmpty() || type.startsWith("combinational")) {
      return Kind.COMBINATIONAL;
    }
    if (type.startsWith("three_state")) {
      return Kind.THREE_STATE;
    }
    return switch (type) {
      case "rising_edge" -> Kind.RISING_EDGE;
      case "falling_edge" -> Kind.FALLING_EDGE;
      case "clear", "preset" -> Kind.ASYNCHRONOUS;
      case "setup_rising" -> Kind.SETUP_RISING;
      case "setup_falling" -> Kind.SETUP_FALLING;
      case "hold_rising" -> Kind.HOLD_RISING;
      case "hold_falling" -> Kind.HOLD_FALLING;
      case "recovery_rising" -> Kind.RECOVERY_RISING;
      case "recovery_falling" -> Kind.RECOVERY_FALLING;
      case "removal_rising" -> Kind.REMOVAL_RISING;
      case "removal_falling" -> Kind.REMOVAL_FALLING;
      case "min_pulse_width" -> Kind.MIN_PULSE_WIDTH;
      case "minimum_period" -> Kind.MIN_PERIOD;
      default -> null;
    };
  }

  /** One arc from each related pin. */
  List<TimingArc> arcs(
      Kind kind, List<Pin> related, Pin to, BooleanExpression when, List<Storage> storage) {
    LookupTable riseSlew = table("rise_transition");
    LookupTable fallSlew = table("fall_transition");
    LookupTable rise = type.endsWith("_fall") ? null : time(kind, "rise", riseSlew);
    LookupTable fall = type.endsWith("_rise") ? null : time(kind, "fall", fallSlew);
    List<TimingArc> arcs = new ArrayList<>();
    for (Pin from : related) {
      arcs.add(
          new TimingArc(
              from,
              to,
              kind,
              sense(kind, from, to, storage),
              when,
              rise,
              fall,
              riseSlew,
              fallSlew));
    }
    return arcs;
  }

  /** The checks on a clock's waveform that a pin gives as plain attributes. */
  static List<TimingArc> waveformChecks(
      Group attributes, Pin pin, LibraryScope scope, Scaling scaling) {
    Function<String, @Nullable LookupTable> least =
        name ->
            attributes.has(name)
                ? LookupTable.linear(
                    attributes.number(name, 0) * scope.timeUnit * scaling.factor(name), 0, 0)
                : null;
    return Stream.of(
            waveformCheck(
                pin,
                Kind.MIN_PULSE_WIDTH,
                least.apply("min_pulse_width_high"),
                least.apply("min_pulse_width_low")),
            waveformCheck(pin, Kind.MIN_PERIOD, least.apply("min_period"), null))
        .filter(arc -> arc.rise() != null || arc.fall() != null)
        .toList();
  }

  private static TimingArc waveformCheck(
      Pin pin, Kind kind, @Nullable LookupTable rise, @Nullable LookupTable fall) {
    return new TimingArc(pin, pin, kind, Sense.NON_UNATE, Constant.TRUE, rise, fall, null, null);
  }

  private @Nullable LookupTable table(String name) {
    return tables.read(timing.first(name), scaling.factor(name));
  }

  /** The delay of an edge, or the time that a check asks of it. */
  private @Nullable LookupTable time(Kind kind, String edge, @Nullable LookupTable slew) {
    LookupTable table =
        kind.isCheck()
            ? tables.read(timing.first(edge + "_constraint"), scaling.factor(quantity(kind, edge)))
            : table("cell_" + edge);
    if (table != null) {
      return table;
    }
    LookupTable propagation = table(edge + "_propagation");
    if (propagation != null) {
      // In this form of the model, the slew is the part of the delay that the load causes.
      return slew == null
          ? propagation
          : LookupTable.sampled(
              propagation.rows(),
              slew.columns(),
              (in, load) -> propagation.at(in, load) + slew.at(in, load));
    } else if (!timing.has("intrinsic_" + edge) && !timing.has(edge + "_resistance")) {
      return null;
    }
    String intrinsic = kind.isCheck() ? quantity(kind, edge) : "intrinsic_" + edge;
    return LookupTable.linear(
        timing.number("intrinsic_" + edge, 0) * scope.timeUnit * scaling.factor(intrinsic),
        0,
        timing.number(edge + "_resistance", 0)
            * scope.timeUnit
            / scope.capacitanceUnit
            * scaling.factor("drive_" + edge));
  }

  /** What the k-factors call a check on an edge. */
  private String quantity(Kind kind, String edge) {
    return switch (kind) {
      case MIN_PERIOD -> "min_period";
      case MIN_PULSE_WIDTH -> edge.equals("rise") ? "min_pulse_width_high" : "min_pulse_width_low";
      default -> type.substring(0, type.indexOf('_') + 1) + edge;
    };
  }

  private Sense sense(Kind kind, Pin from, Pin to, List<Storage> storage) {
    return switch (timing.text("timing_sense")) {
      case "positive_unate" -> Sense.POSITIVE;
      case "negative_unate" -> Sense.NEGATIVE;
      case "non_unate" -> Sense.NON_UNATE;
      default -> senseOf(cause(kind, to, storage), from.name());
    };
  }

  /** The function that an arc with no {@code timing_sense} follows. */
  private BooleanExpression cause(Kind kind, Pin to, List<Storage> storage) {
    if (kind == Kind.THREE_STATE) {
      return type.startsWith("three_state_enable") ? to.threeState().not() : to.threeState();
    }
    BooleanExpression function = Objects.requireNonNullElse(to.function(), Constant.FALSE);
    for (Storage bit : storage) {
      if (bit.kind() == Storage.Kind.LATCH && kind == Kind.COMBINATIONAL) {
        function =
            cofactor(
                cofactor(function, bit.state(), bit.data()), bit.invertedState(), bit.data().not());
      }
    }
    return function;
  }

  private static Sense senseOf(BooleanExpression function, String input) {
    List<String> variables = List.copyOf(function.variables());
    if (!variables.contains(input) || variables.size() > MAX_SENSE_VARIABLES) {
      return Sense.NON_UNATE;
    }
    long[] low = cofactor(function, input, Constant.FALSE).truthTable(variables);
    long[] high = cofactor(function, input, Constant.TRUE).truthTable(variables);
    boolean follows = false;
    boolean opposes = false;
    for (int word = 0; word < low.length; word++) {
      follows |= (high[word] & ~low[word]) != 0;
      opposes |= (low[word] & ~high[word]) != 0;
    }
    return follows == opposes ? Sense.NON_UNATE : follows ? Sense.POSITIVE : Sense.NEGATIVE;
  }

  private static BooleanExpression cofactor(
      BooleanExpression function, String input, BooleanExpression value) {
    return function.substitute(
        name -> name.equals(input) ? value : new BooleanExpression.Variable(name));
  }
}
