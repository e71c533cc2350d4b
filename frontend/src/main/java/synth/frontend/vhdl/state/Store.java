package synth.frontend.vhdl.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.Place;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Value;

/** Where an object's bits are kept. */
public sealed interface Store {
  /** The signal or variable of the netlist, if there is one. */
  default @Nullable Signal signal() {
    return null;
  }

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

    /**
     * The bits that are 1 while a driver of a guarded signal is connected; null for another signal.
     */
    @Nullable Signal connection(Object driver);
  }

  /** A signal or a port. */
  final class Wire implements Store {
    private final Signal signal;
    private final DataObject object;
    private final @Nullable Drivers drivers;
    private final List<Value> values = new ArrayList<>();
    private final Set<Object> sources = new HashSet<>();
    private boolean read;

    public Wire(Signal signal, DataObject object, @Nullable Drivers drivers) {
      this.signal = signal;
      this.object = object;
      this.drivers = drivers;
    }

    @Override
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
      return sources.isEmpty()
          && signal.width() > 0
          && (read || object.flowsOut())
          && object.mode() != DataObject.Mode.INOUT;
    }

    /** How many processes and instances drive it. */
    public int driverCount() {
      return sources.size();
    }

    public @Nullable Signal connection(Object driver) {
      return drivers == null ? null : drivers.connection(driver);
    }

    /** Notes a value that is assigned to it, before its metavalues are lost. */
    public void noteValue(Value bits) {
      values.add(bits);
    }

    public List<Value> values() {
      return values;
    }

    /** The signal that one process or instance writes in order to drive a place of this one. */
    public Signal drivenBy(Object driver, Place place) {
      sources.add(driver);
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
