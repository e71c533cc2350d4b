package synth.frontend.vhdl.procedure;

import java.util.Objects;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess.Timing;
import synth.frontend.process.Place;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.state.VhdlEnvironment;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;
import synth.ir.Value;

/** Finds, reads and writes the objects and parts that names denote. */
public record ObjectAccess(VhdlInterpreter in) {
  Reference locate(Expression name) {
    if (name instanceof Expression.Name whole && !isComputed(whole.object())) {
      Object meaning = in.meaning(whole.object(), name.location());
      if (meaning instanceof Layout || meaning instanceof VhdlEnvironment) {
        throw new InputException(
            name.location(), "not-constant", whole.object().name() + " has no value here");
      }
      return meaning instanceof Datum value ? fixed(value) : (Reference) meaning;
    } else if (name instanceof Expression.Index index) {
      return element(locate(index.prefix()), index.index());
    } else if (name instanceof Expression.Slice slice) {
      return slice(locate(slice.prefix()), slice.range());
    } else if (name instanceof Expression.Field field) {
      Reference whole = locate(field.prefix());
      Layout.Struct struct = (Layout.Struct) whole.layout();
      return whole.part(struct.offset(field.position()), struct.fields().get(field.position()));
    } else if (name instanceof Expression.Dereference dereference) {
      long pointer =
          in.evaluate(dereference.pointer()).requireLong(name.location(), "an access value");
      if (pointer == 0) {
        throw new InputException(name.location(), "null-access", "this access value is null");
      }
      Store.Cell cell = in.context().globals().designated(pointer);
      return Reference.whole(in.circuit(), cell, cell.layout());
    }
    return fixed(
        in.evaluate(
            name instanceof Expression.Name guard
                ? Objects.requireNonNull(guard.object().initial())
                : name));
  }

  /** Whether an object is a block's guard, which each process that reads it computes anew. */
  static boolean isComputed(DataObject object) {
    return object.mode() == Mode.ALIAS
        && object.kind() == DataObject.Kind.SIGNAL
        && object.original() == object;
  }

  private Reference fixed(Datum value) {
    return Reference.whole(in.circuit(), new Store.Fixed(value.bits()), value.layout());
  }

  private Reference element(Reference array, Expression index) {
    Layout.Array layout = (Layout.Array) array.layout();
    IntegerOperand position = in.evaluate(index).position(in.circuit());
    if (position.isKnown() && !layout.bounds().contains(position.toLong())) {
      in.fault(
          index.location(),
          "out-of-range",
          "index " + position.toLong() + " is outside the range " + layout.bounds());
    }
    return run(array, position, 1, layout.element());
  }

  private Reference slice(Reference array, RangeExpression span) {
    Layout.Array layout = (Layout.Array) array.layout();
    Bounds bounds;
    if (span instanceof RangeExpression.Explicit explicit) {
      VaryingSlices slices = in.run().slices;
      IntegerOperand left = slices.assumed(in.evaluate(explicit.left()).position(in.circuit()));
      IntegerOperand right = slices.assumed(in.evaluate(explicit.right()).position(in.circuit()));
      if (!left.isKnown() || !right.isKnown()) {
        return movingSlice(array, explicit, left, right);
      }
      bounds = new Bounds(left.toLong(), right.toLong(), explicit.ascending());
    } else {
      bounds = in.bounds(span);
    }
    if (bounds.isEmpty()) {
      return array.part(0, layout.with(bounds));
    }
    checkDirection(layout, bounds.ascending(), span);
    in.module().limits().checkWidth(layout.with(bounds).bits(), "this slice", span.location());
    if (!layout.bounds().contains(bounds.left()) || !layout.bounds().contains(bounds.right())) {
      in.fault(
          span.location(),
          "out-of-range",
          "the slice " + bounds + " is outside the range " + layout.bounds());
    }
    return run(array, IntegerOperand.of(bounds.low()), (int) bounds.length(), layout.with(bounds));
  }

  private Reference movingSlice(
      Reference array, RangeExpression.Explicit span, IntegerOperand left, IntegerOperand right) {
    Layout.Array layout = (Layout.Array) array.layout();
    checkDirection(layout, span.ascending(), span);
    IntegerOperand low = span.ascending() ? left : right;
    IntegerOperand high = span.ascending() ? right : left;
    Bounds whole = layout.bounds();
    VaryingSlices slices = in.run().slices;
    long distance =
        in.numbers()
            .distance(low, high)
            .orElseThrow(
                () ->
                    slices.needCases(
                        low.isKnown()
                            ? new VaryingSlices.Bound(high, low.toLong() - 1, whole.high())
                            : new VaryingSlices.Bound(low, whole.low(), whole.high() + 1),
                        span.location()));
    int length =
        in.module().limits().checkWidth(Math.max(0, distance + 1), "this slice", span.location());
    long lowest =
        slices.moving(new VaryingSlices.Bound(low, whole.low(), whole.high() - length + 1));
    Bounds bounds = Bounds.from(lowest, length, true);
    return run(array, low, length, layout.with(span.ascending() ? bounds : bounds.reversed()));
  }

  private static void checkDirection(Layout.Array array, boolean ascending, RangeExpression span) {
    if (ascending != array.bounds().ascending()) {
      throw new InputException(
          span.location(),
          "slice-direction",
          "this slice runs against its array's range " + array.bounds());
    }
  }

  /** So many elements, upward from an index. */
  private Reference run(Reference array, IntegerOperand low, int count, Layout part) {
    Layout.Array layout = (Layout.Array) array.layout();
    Bounds bounds = layout.bounds();
    if (low.isKnown() || layout.width() == 0 || count == 0) {
      long rightmost =
          !low.isKnown()
              ? bounds.right()
              : bounds.ascending() ? low.toLong() + count - 1 : low.toLong();
      return array.part(bounds.fromRight(rightmost) * layout.element().width(), part);
    }
    IntegerOperand index = in.numbers().asIndex(low);
    return new Reference(
        array.store(),
        array.place().elements(index.bits(), index.signed(), bounds.toRange(), count, true),
        part);
  }

  public Datum read(Reference source) {
    Store store = source.store();
    Value bits;
    Value start = in.run().elaborating ? in.context().startValues().get(store.signal()) : null;
    if (start != null) {
      bits = source.place().read(start);
    } else if (store instanceof Store.Variable variable) {
      in.run().reads++;
      bits = in.process().read(variable.signal(), source.place());
    } else if (store instanceof Store.Wire wire) {
      wire.markRead();
      in.run().reads++;
      if (!in.run().elaborating) {
        in.run().sensitivity.read(wire, source.place(), in.process());
      }
      bits = source.place().read(in.module(), wire.signal());
      if (source.place().isStatic()) {
        in.run().legalValues.noteSignal(new Datum(source.layout(), bits));
      }
    } else {
      bits =
          source
              .place()
              .read(
                  store instanceof Store.Fixed fixed
                      ? fixed.bits()
                      : store instanceof Store.Joined joined
                          ? joined.nets()
                          : ((Store.Cell) store).bits());
    }
    return new Datum(source.layout(), bits);
  }

  /** An impure function that a declaration calls changes the value that a variable starts with. */
  private void writeStartValue(Signal variable, Place place, Value bits, Location location) {
    if (!in.context().globals().inProgress().isEmpty()
        || !place.isStatic()
        || in.process().pathCondition() != Net.ONE) {
      throw new InputException(
          location,
          "unsupported",
          "'" + variable.name() + "' cannot be written for the declarations of a package");
    }
    Value start = Objects.requireNonNull(in.context().startValues().get(variable));
    for (Place.Piece piece : place.pieces()) {
      start = start.with(piece.offset(), bits.slice(piece.from(), piece.width()));
    }
    in.context().startValues().put(variable, start);
    Value known = StdLogic.plain(start).map(net -> Net.isKnown(net) ? net : Net.X);
    variable.setInitial(0, known);
    variable.setUndrivenValue(known);
  }

  /** Writes a value of the target's own layout. */
  void write(Reference target, Value bits, Location location) {
    Store store = target.store();
    if (store instanceof Store.Variable variable
        && in.run().elaborating
        && in.context().startValues().containsKey(variable.signal())) {
      writeStartValue(variable.signal(), target.place(), bits, location);
    } else if (store instanceof Store.Variable variable) {
      in.run().hasWritten |= !variable.signal().isTemporary();
      if (!variable.signal().isTemporary() && in.process().pathCondition() != Net.ONE) {
        in.run().sensitivity.write();
      }
      in.process().write(variable.signal(), target.place(), bits, Timing.NOW);
    } else if (store instanceof Store.Wire wire) {
      in.run().sensitivity.write();
      wire.noteValue(bits);
      connect(target, Net.ONE);
      in.process()
          .write(
              wire.drivenBy(in.run(), target.place()),
              target.place(),
              StdLogic.driven(bits),
              Timing.DEFERRED);
    } else if (store instanceof Store.Cell cell
        && target.place().isStatic()
        && cell.condition() == in.process().pathCondition()) {
      for (Place.Piece piece : target.place().pieces()) {
        cell.write(piece.offset(), bits.slice(piece.from(), piece.width()));
      }
    } else {
      throw new InputException(
          location,
          "unsupported",
          "this object exists only at elaboration, so signals cannot decide how it is written");
    }
  }

  /** Says whether this process drives a guarded signal, and tells if its resolution asks that. */
  boolean connect(Reference target, int connected) {
    Signal flags = target.store() instanceof Store.Wire wire ? wire.connection(in.run()) : null;
    if (flags != null) {
      in.process()
          .write(
              flags,
              target.place(),
              Value.filled(connected, target.layout().width()),
              Timing.DEFERRED);
    }
    return flags != null;
  }

  /** The nets that a continuous driver, such as an instance, drives in order to drive a target. */
  public Value netsToDrive(Reference target, Object driver, Location location) {
    if (target.store() instanceof Store.Joined joined) {
      return target.place().read(joined.nets());
    } else if (target.store() instanceof Store.Wire wire && target.place().isStatic()) {
      return target.place().read(wire.drivenBy(driver, target.place()).nets());
    }
    throw new InputException(
        location,
        "not-constant",
        "an output can be joined only to a signal, with constant indices");
  }
}
