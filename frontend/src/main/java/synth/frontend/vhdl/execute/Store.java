package synth.frontend.vhdl.execute;

import org.jspecify.annotations.Nullable;
import synth.frontend.elaborate.Signal;
import synth.frontend.process.Place;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Value;

/** Where an object's bits are kept. */
public sealed interface Store {
  /** A constant, or any value that a part is taken of. */
  record Fixed(Value bits) implements Store {}

  /** The nets of signals that a component's port is joined to; only an instance drives them. */
  record Joined(Value nets) implements Store {}

  /** A variable. */
  record Variable(Signal signal) implements Store {}

  /** A signal or a port. */
  final class Wire implements Store {
    private final Signal signal;
    private final DataObject object;
    private final @Nullable ResolvedDrivers drivers;
    boolean read;
    boolean driven;

    Wire(Signal signal, DataObject object, @Nullable ResolvedDrivers drivers) {
      this.signal = signal;
      this.object = object;
      this.drivers = drivers;
    }

    public Signal signal() {
      return signal;
    }

    DataObject object() {
      return object;
    }

    /** The signal that one process or instance writes in order to drive a place of this one. */
    Signal drivenBy(Object driver, Place place) {
      driven = true;
      return drivers == null ? signal : drivers.of(driver, place);
    }
  }

  /** An allocated object or a file variable. It exists only at elaboration, on one path. */
  final class Cell implements Store {
    final Layout layout;
    final int condition;
    Value bits;

    Cell(Datum value, int condition) {
      layout = value.layout();
      bits = value.bits();
      this.condition = condition;
    }
  }
}
