package synth.frontend.vhdl.state;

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

  /** Gives each driver of a resolved signal a signal of its own. */
  interface Drivers {
    /** The signal of one driver, which is about to write a place of it. */
    Signal of(Object driver, Place place);
  }

  /** A signal or a port. */
  final class Wire implements Store {
    private final Signal signal;
    private final DataObject object;
    private final @Nullable Drivers drivers;
    private boolean read;
    private boolean driven;

    public Wire(Signal signal, DataObject object, @Nullable Drivers drivers) {
      this.signal = signal;
      this.object = object;
      this.drivers = drivers;
    }

    public Signal signal() {
      return signal;
    }

    public DataObject object() {
      return object;
    }

    public void markRead() {
      read = true;
    }

    /** Whether something uses its value, though nothing drives it. */
    public boolean lacksDriver() {
      return !driven
          && signal.width() > 0
          && (read || object.flowsOut())
          && object.mode() != DataObject.Mode.INOUT;
    }

    /** The signal that one process or instance writes in order to drive a place of this one. */
    public Signal drivenBy(Object driver, Place place) {
      driven = true;
      return drivers == null ? signal : drivers.of(driver, place);
    }
  }

  /** An allocated object or a file variable. It exists only at elaboration, on one path. */
  final class Cell implements Store {
    private final Layout layout;
    private final int condition;
    private Value bits;

    public Cell(Datum value, int condition) {
      layout = value.layout();
      bits = value.bits();
      this.condition = condition;
    }

    public Layout layout() {
      return layout;
    }

    /** The path condition under which it was made. */
    public int condition() {
      return condition;
    }

    public Value bits() {
      return bits;
    }

    public void write(int offset, Value part) {
      bits = bits.with(offset, part);
    }
  }
}
