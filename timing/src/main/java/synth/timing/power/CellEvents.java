package synth.timing.power;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.CellPower;
import synth.liberty.CellPower.InternalEnergy;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.TimingArc;

/** A cell's power tables, sorted by pin and with the conditions under which each applies. */
final class CellEvents {
  /**
   * One table of a pin.
   *
   * @param cause the input whose edge brings it about, if that is known
   * @param inverts whether that edge is the opposite of the pin's own
   */
  record Event(InternalEnergy energy, @Nullable Pin cause, boolean inverts, Condition condition) {}

  record Leakage(Condition condition, double power) {}

  final double voltage;
  final Map<Pin, List<Event>> byPin = new LinkedHashMap<>();
  final List<Leakage> leakage = new ArrayList<>();

  private final LibraryCell cell;

  CellEvents(LibraryCell cell, CellPower tables) {
    this.cell = cell;
    voltage = tables.voltage();
    for (InternalEnergy energy : tables.internal()) {
      (energy.related() == null
              ? cell.input(energy.pin()).or(() -> cell.output(energy.pin()))
              : cell.output(energy.pin()).or(() -> cell.input(energy.pin())))
          .ifPresent(
              pin ->
                  byPin
                      .computeIfAbsent(pin, first -> new ArrayList<>())
                      .add(event(pin, energy, tables)));
    }
    tables
        .leakageByState()
        .forEach(
            state -> leakage.add(new Leakage(Condition.of(state.when(), cell), state.power())));
  }

  private Event event(Pin pin, InternalEnergy energy, CellPower tables) {
    String related = energy.related();
    Pin cause = !pin.isOutput() ? pin : related == null ? null : cell.input(related).orElse(null);
    BooleanExpression when = energy.when();
    if (when.equals(Constant.TRUE)) {
      // A table with no condition is for the states that the others of its pins leave.
      for (InternalEnergy other : tables.internal()) {
        if (other.pin().equals(energy.pin())
            && Objects.equals(other.related(), related)
            && !other.when().equals(Constant.TRUE)) {
          when = when.and(other.when().not());
        }
      }
      if (pin.isOutput() && cause != null && cell.isCombinational()) {
        when = when.and(passes(cause, cell.function(pin.index())));
      }
    }
    boolean inverts =
        cell.arcs().stream()
            .anyMatch(
                arc ->
                    arc.from().equals(cause)
                        && arc.to().equals(pin)
                        && arc.sense() == TimingArc.Sense.NEGATIVE);
    return new Event(energy, cause, inverts, Condition.of(when, cell));
  }

  /** The Boolean difference: whether an edge at an input changes a function. */
  private static BooleanExpression passes(Pin input, BooleanExpression function) {
    return new BooleanExpression.Binary(
        BooleanExpression.Operator.XOR,
        with(function, input, Constant.FALSE),
        with(function, input, Constant.TRUE));
  }

  private static BooleanExpression with(
      BooleanExpression function, Pin input, BooleanExpression value) {
    return function.substitute(
        name -> name.equals(input.name()) ? value : new BooleanExpression.Variable(name));
  }
}
