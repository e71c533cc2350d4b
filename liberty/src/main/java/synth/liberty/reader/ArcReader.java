package synth.liberty.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.liberty.Expression;
import synth.liberty.Expression.Constant;
import synth.liberty.Pin;
import synth.liberty.Table;
import synth.liberty.TimingArc;
import synth.liberty.TimingArc.Kind;
import synth.liberty.TimingArc.Sense;

/** Reads one {@code timing} group, with tables or in the older linear model. */
final class ArcReader {
  private static final int MAX_SENSE_VARIABLES = 16;

  private final Group timing;
  private final LibraryScope scope;

  ArcReader(Group timing, LibraryScope scope) {
    this.timing = timing;
    this.scope = scope;
  }

  /** The arc's kind, or null for skew, no-change and other checks that are not used. */
  @Nullable Kind kind() {
    String type = timing.text("timing_type");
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
  List<TimingArc> arcs(Kind kind, List<Pin> related, Pin to) {
    Expression when = ExpressionParser.parse(timing, "when", Constant.TRUE);
    Table rise = delay(kind, "rise");
    Table fall = delay(kind, "fall");
    Table riseSlew = TableReader.read(timing.first("rise_transition"), scope);
    Table fallSlew = TableReader.read(timing.first("fall_transition"), scope);
    List<TimingArc> arcs = new ArrayList<>();
    for (Pin from : related) {
      arcs.add(
          new TimingArc(from, to, kind, sense(from, to), when, rise, fall, riseSlew, fallSlew));
    }
    return arcs;
  }

  /** The checks on a clock's waveform that a pin gives as plain attributes. */
  static List<TimingArc> waveformChecks(Group attributes, Pin pin, LibraryScope scope) {
    Function<String, @Nullable Table> least =
        name ->
            attributes.has(name)
                ? Table.linear(attributes.number(name, 0) * scope.timeUnit, 0, 0)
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
      Pin pin, Kind kind, @Nullable Table rise, @Nullable Table fall) {
    return new TimingArc(pin, pin, kind, Sense.NON_UNATE, Constant.TRUE, rise, fall, null, null);
  }

  private @Nullable Table delay(Kind kind, String edge) {
    Group table = timing.first(kind.isCheck() ? edge + "_constraint" : "cell_" + edge);
    table = table == null ? timing.first(edge + "_propagation") : table;
    if (table != null || !timing.has("intrinsic_" + edge)) {
      return TableReader.read(table, scope);
    }
    return Table.linear(
        timing.number("intrinsic_" + edge, 0) * scope.timeUnit,
        0,
        timing.number(edge + "_resistance", 0) * scope.timeUnit / scope.capacitanceUnit);
  }

  private Sense sense(Pin from, Pin to) {
    return switch (timing.text("timing_sense")) {
      case "positive_unate" -> Sense.POSITIVE;
      case "negative_unate" -> Sense.NEGATIVE;
      case "non_unate" -> Sense.NON_UNATE;
      default -> to.function() == null ? Sense.NON_UNATE : senseOf(to.function(), from.name());
    };
  }

  private static Sense senseOf(Expression function, String input) {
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

  private static Expression cofactor(Expression function, String input, Expression value) {
    return function.substitute(name -> name.equals(input) ? value : new Expression.Variable(name));
  }
}
