package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.Place;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.ir.Net;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * The drivers of a signal with a resolution function of the user's, on itself or on some of its
 * elements. Each driver writes a signal of its own, and once all are known the functions are built
 * over them.
 */
final class ResolvedDrivers implements Store.Drivers {
  /** The function is built for each set of drivers that may be connected. */
  private static final int MOST_GUARDED_DRIVERS = 8;

  private record Driver(Object owner, Signal signal, BitSet bits, @Nullable Signal connection) {}

  private final VhdlInterpreter in;
  private final DataObject object;
  private final Signal signal;
  private final Datum initial;
  private final Map<Object, Driver> drivers = new LinkedHashMap<>();

  ResolvedDrivers(VhdlInterpreter in, DataObject object, Signal signal, Datum initial) {
    this.in = in;
    this.object = object;
    this.signal = signal;
    this.initial = initial;
    in.context().atEnd(() -> resolve(object.subtype().resolution(), initial.layout(), 0));
  }

  /** Whether a user's function resolves a subtype or any part of it. */
  static boolean areNeeded(Subtype subtype) {
    Subprogram function = subtype.resolution();
    if (function != null) {
      return function.family() == Subprogram.Family.WRITTEN;
    }
    return subtype.type() instanceof VhdlType.Struct struct
        ? struct.fields().stream().anyMatch(field -> areNeeded(field.subtype()))
        : subtype.type() instanceof VhdlType.Array array && areNeeded(array.element());
  }

  @Override
  public Signal of(Object owner, Place place) {
    Driver driver = drivers.computeIfAbsent(owner, this::newDriver);
    place
        .pieces()
        .forEach(piece -> driver.bits().set(piece.offset(), piece.offset() + piece.width()));
    return driver.signal();
  }

  @Override
  public @Nullable Signal connection(Object owner) {
    return drivers.computeIfAbsent(owner, this::newDriver).connection();
  }

  private Driver newDriver(Object owner) {
    Signal own = newSignal(initial.plain());
    own.setInitial(0, signal.initial(0, signal.width()));
    boolean guarded = object.mode() == DataObject.Mode.BUS;
    return new Driver(
        owner,
        own,
        new BitSet(),
        guarded ? newSignal(Value.filled(Net.ONE, signal.width())) : null);
  }

  private Signal newSignal(Value undriven) {
    Signal own =
        in.module()
            .declare(
                in.context().uniqueName(signal.name()),
                signal.shape(),
                Structure.Bus.Resolution.WIRE,
                signal.location());
    own.setUndrivenValue(undriven);
    return own;
  }

  private void resolve(@Nullable Subprogram function, Layout layout, int offset) {
    if (function != null && function.result().type() == layout.type()) {
      apply(function, layout, offset);
    } else if (layout instanceof Layout.Array array) {
      for (int at = 0; at < array.length(); at++) {
        resolve(function, array.element(), offset + at * array.element().width());
      }
    } else if (layout instanceof Layout.Struct struct) {
      for (int at = 0; at < struct.fields().size(); at++) {
        resolve(
            struct.type().fields().get(at).subtype().resolution(),
            struct.fields().get(at),
            offset + struct.offset(at));
      }
    } else {
      for (Driver driver : driversOf(offset, layout)) {
        drive(offset, driver.signal().nets().slice(offset, layout.width()));
      }
    }
  }

  private List<Driver> driversOf(int offset, Layout part) {
    return drivers.values().stream()
        .filter(driver -> !driver.bits().get(offset, offset + part.width()).isEmpty())
        .toList();
  }

  private void apply(Subprogram function, Layout part, int offset) {
    List<Driver> sources = driversOf(offset, part);
    if (sources.size() > 1 && sources.stream().anyMatch(ResolvedDrivers::isInout)) {
      throw refusal(
          "an inout port cannot read what "
              + function.name()
              + " makes of the other drivers; use an out port and an in port");
    } else if (object.mode() == DataObject.Mode.BUS && sources.size() > MOST_GUARDED_DRIVERS) {
      throw refusal(
          function.name() + " can resolve at most " + MOST_GUARDED_DRIVERS + " guarded drivers");
    } else if (!sources.isEmpty()) {
      drive(offset, resolved(function, part, offset, sources, List.of()));
    }
  }

  private static boolean isInout(Driver driver) {
    return driver.owner() instanceof Association port
        && port.formal().mode() == DataObject.Mode.INOUT;
  }

  /** The function's result for some values, and those of the drivers that are left if connected. */
  private Value resolved(
      Subprogram function, Layout part, int offset, List<Driver> left, List<Value> values) {
    if (left.isEmpty()) {
      VhdlType.Array vector = (VhdlType.Array) function.parameters().get(0).type();
      VhdlInterpreter apart = in.apart(signal.location());
      Layout layout =
          Layout.Array.of(vector, new Layouts(apart).natural(vector, values.size()), part);
      Datum result =
          new SubprogramCalls(apart)
              .apply(function, new Datum(layout, Datum.join(values)), signal.location());
      return LayoutConversions.to(part, result, signal.location()).plain();
    }
    Driver first = left.get(0);
    List<Driver> rest = left.subList(1, left.size());
    List<Value> more = new ArrayList<>(values);
    more.add(first.signal().nets().slice(offset, part.width()));
    Value connected = resolved(function, part, offset, rest, more);
    Signal connection = first.connection();
    return connection == null
        ? connected
        : in.circuit()
            .mux(
                connection.nets().get(offset),
                connected,
                resolved(function, part, offset, rest, values));
  }

  private void drive(int offset, Value bits) {
    in.module().drive(signal.nets().slice(offset, bits.width()), bits, signal.location());
  }

  private InputException refusal(String text) {
    return new InputException(object.location(), "unsupported", text);
  }
}
