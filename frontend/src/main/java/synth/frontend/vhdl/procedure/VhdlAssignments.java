package synth.frontend.vhdl.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.source.SimulationDetail;

/** Carries out assignments to names and to aggregates of names. */
record VhdlAssignments(VhdlInterpreter in) {
  void assign(Statement.Assignment assignment) {
    Expression target = assignment.target();
    if (target instanceof Expression.ArrayAggregate
        || target instanceof Expression.RecordAggregate) {
      scatter(target, value(assignment, null));
    } else {
      Reference place = in.locate(target);
      new ObjectAccess(in)
          .write(place, value(assignment, place.layout()).bits(), target.location());
    }
  }

  /** The value to assign. Its delay is discarded, and an 'X' or a '-' in it is free. */
  Datum value(Statement.Assignment assignment, @Nullable Layout layout) {
    Datum value = in.evaluateInStatement(assignment.value(), layout);
    if (assignment.isDelayed()) {
      in.module().note(SimulationDetail.Kind.DELAY, assignment.location());
    }
    if (assignment.value().root() == null
        && value.bits().any(net -> net == Net.X || net == StdLogic.DONT_CARE)
        && value.isStatic()) {
      in.module().note(SimulationDetail.Kind.ASSIGNED_X, assignment.location());
    }
    return value;
  }

  /** A driver of a signal of kind bus lets go; that of any other signal keeps its value. */
  void disconnect(Expression target) {
    DataObject root = target.root();
    Mode kind = root == null ? Mode.LOCAL : root.original().mode();
    if (kind == Mode.BUS) {
      Reference place = in.locate(target);
      ObjectAccess access = new ObjectAccess(in);
      int idle = access.connect(place, Net.ZERO) ? Net.ZERO : Net.Z;
      access.write(place, Value.filled(idle, place.layout().width()), target.location());
      access.connect(place, Net.ZERO);
    } else if (kind == Mode.REGISTER && in.locate(target).store() instanceof Store.Wire wire) {
      in.context()
          .atEnd(
              () -> {
                if (wire.driverCount() > 1) {
                  throw new InputException(
                      target.location(),
                      "unsupported",
                      "a signal of kind register can have only one driver; assign "
                          + wire.object().name()
                          + " in one statement");
                }
              });
    }
  }

  private void scatter(Expression target, Datum value) {
    if (target instanceof Expression.RecordAggregate struct) {
      for (int position = 0; position < struct.fields().size(); position++) {
        scatter(struct.fields().get(position), value.field(position));
      }
    } else if (target instanceof Expression.ArrayAggregate array) {
      scatterElements(array, value);
    } else {
      Reference place = in.locate(target);
      new ObjectAccess(in)
          .write(
              place,
              in.convert(value, place.layout(), target.location()).bits(),
              target.location());
    }
  }

  private void scatterElements(Expression.ArrayAggregate target, Datum value) {
    AggregateEvaluator aggregates = new AggregateEvaluator(in);
    List<List<Bounds>> positions = target.items().stream().map(aggregates::ranges).toList();
    List<Integer> lengths =
        target.items().stream()
            .map(
                item ->
                    item.spliced() ? ((Layout.Array) new Layouts(in).of(item.value())).length() : 1)
            .toList();
    Bounds bounds =
        aggregates.bounds(
            target, null, positions, lengths.stream().mapToLong(Integer::longValue).sum());
    LayoutConversions.checkLength(bounds.length(), value.array().length(), target.location());
    Layout.Array layout = value.array();
    int stride = layout.element().width();
    long next = 0;
    for (int at = 0; at < lengths.size(); at++) {
      int length = lengths.get(at);
      Bounds range =
          positions.get(at).isEmpty()
              ? Bounds.from(bounds.at(next), length, bounds.ascending())
              : positions.get(at).get(0);
      LayoutConversions.checkLength(
          range.length(), length, target.items().get(at).value().location());
      next += length;
      long offset =
          length == 0
              ? 0
              : Math.min(bounds.fromRight(range.left()), bounds.fromRight(range.right()));
      Value bits = value.bits().slice((int) offset * stride, length * stride);
      scatter(
          target.items().get(at).value(),
          new Datum(
              target.items().get(at).spliced() ? layout.with(range) : layout.element(), bits));
    }
  }
}
