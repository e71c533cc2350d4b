package synth.liberty.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import synth.base.Diagnostic;
import synth.base.Location;
import synth.base.cache.FlatWriter;
import synth.liberty.BooleanExpression;
import synth.liberty.CellPort;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.OperatingConditions;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.liberty.TimingArc;
import synth.liberty.WireLoad;

/** Writes what was read from one Liberty file, for {@link PreparedLibraryReader}. */
record PreparedLibraryWriter(FlatWriter out) {
  void write(Library library, List<Diagnostic> warnings) {
    header(library.header());
    out.list(library.cells(), this::cell);
    out.list(warnings, this::warning);
  }

  private void warning(Diagnostic warning) {
    location(warning.location());
    out.text(warning.name());
    out.text(warning.text());
  }

  private void location(Location location) {
    out.integer(location.line());
    out.integer(location.column());
  }

  private void header(Library.Header header) {
    out.text(header.name());
    out.number(header.timeUnit());
    out.number(header.capacitanceUnit());
    out.list(header.wireLoads(), this::wireLoad);
    out.list(
        header.defaultWireLoads(),
        selection -> {
          out.number(selection.maxArea());
          wireLoad(selection.model());
        });
    out.number(header.slewSpan());
    OperatingConditions conditions = header.conditions();
    out.text(conditions.name());
    out.number(conditions.process());
    out.number(conditions.voltage());
    out.number(conditions.temperature());
    out.constant(conditions.tree());
    out.list(header.corners(), out::text);
  }

  private void wireLoad(WireLoad model) {
    out.list(
        model.lengths().entrySet(),
        length -> {
          out.integer(length.getKey());
          out.number(length.getValue());
        });
    out.text(model.name());
    out.number(model.capacitance());
    out.number(model.resistance());
    out.number(model.slope());
    out.constant(model.tree());
  }

  private void cell(LibraryCell cell) {
    List<Pin> pins = new ArrayList<>(cell.inputs());
    pins.addAll(cell.outputs());
    out.list(pins, this::pin);
    out.text(cell.name());
    out.number(cell.area());
    out.number(cell.leakage());
    out.list(cell.ports(), this::port);
    out.list(
        cell.powerPins(),
        pin -> {
          out.text(pin.name());
          out.constant(pin.supply());
        });
    out.list(cell.storage(), this::storage);
    out.list(cell.arcs(), arc -> arc(arc, pins));
    out.optional(
        cell.unresolvedArc().orElse(null),
        arc -> {
          location(arc.location());
          out.text(arc.reason());
        });
    out.list(Stream.of(LibraryCell.Mark.values()).filter(cell::has).toList(), out::constant);
  }

  private void port(CellPort port) {
    out.text(port.name());
    out.constant(port.direction());
    out.optional(
        port.range(),
        range -> {
          out.integer(range.left());
          out.integer(range.right());
        });
  }

  private void pin(Pin pin) {
    out.text(pin.name());
    out.flag(pin.isOutput());
    out.integer(pin.index());
    out.constant(pin.role());
    out.optional(pin.function(), this::expression);
    expression(pin.threeState());
    out.number(pin.riseCapacitance());
    out.number(pin.fallCapacitance());
    out.number(pin.fanoutLoad());
    out.number(pin.limits().capacitance());
    out.number(pin.limits().transition());
    out.number(pin.limits().fanout());
  }

  private void storage(Storage bit) {
    out.constant(bit.kind());
    out.text(bit.state());
    out.text(bit.invertedState());
    Stream.of(bit.trigger(), bit.data(), bit.clear(), bit.preset()).forEach(this::expression);
    out.constant(bit.stateWhenBoth());
    out.constant(bit.invertedWhenBoth());
  }

  private void arc(TimingArc arc, List<Pin> pins) {
    for (Pin end : List.of(arc.from(), arc.to())) {
      int place = pins.indexOf(end);
      out.integer(place);
      if (place < 0) {
        pin(end);
      }
    }
    out.constant(arc.kind());
    out.constant(arc.sense());
    expression(arc.when());
    Stream.of(arc.rise(), arc.fall(), arc.riseSlew(), arc.fallSlew())
        .forEach(table -> out.optional(table, present -> present.write(out)));
  }

  private void expression(BooleanExpression expression) {
    if (expression instanceof BooleanExpression.Variable variable) {
      out.integer('v');
      out.text(variable.name());
    } else if (expression instanceof BooleanExpression.Not not) {
      out.integer('!');
      expression(not.operand());
    } else if (expression instanceof BooleanExpression.Binary binary) {
      out.integer('(');
      out.constant(binary.operator());
      expression(binary.left());
      expression(binary.right());
    } else {
      out.integer(expression.isFalse() ? '0' : '1');
    }
  }
}
