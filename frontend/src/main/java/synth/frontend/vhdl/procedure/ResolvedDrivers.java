package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.frontend.elaborate.Signal;
import synth.frontend.process.Place;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/**
 * The drivers of a signal with a resolution function of the user's. Each driver writes a signal of
 * its own, and once all are known the function is built over them, for each resolved element.
 */
final class ResolvedDrivers implements Store.Drivers {
  private record Driver(Signal signal, BitSet bits) {}

  private final VhdlInterpreter in;
  private final Subprogram function;
  private final Signal signal;
  private final Datum initial;
  private final Map<Object, Driver> drivers = new LinkedHashMap<>();

  ResolvedDrivers(VhdlInterpreter in, Subprogram function, Signal signal, Datum initial) {
    this.in = in;
    this.function = function;
    this.signal = signal;
    this.initial = initial;
    in.context().atEnd(this::resolve);
  }

  @Override
  public Signal of(Object owner, Place place) {
    Driver driver = drivers.computeIfAbsent(owner, absent -> newDriver());
    place
        .pieces()
        .forEach(piece -> driver.bits().set(piece.offset(), piece.offset() + piece.width()));
    return driver.signal();
  }

  private Driver newDriver() {
    Signal own =
        in.module()
            .declare(
                in.context().uniqueName(signal.name()),
                signal.shape(),
                Resolution.WIRE,
                signal.location());
    own.setInitial(0, signal.initial(0, signal.width()));
    own.setUndrivenValue(initial.plain());
    return new Driver(own, new BitSet());
  }

  private void resolve() {
    Layout element = initial.layout();
    while (element.type() != function.result().type()) {
      element = ((Layout.Array) element).element();
    }
    VhdlType.Array vector = (VhdlType.Array) function.parameters().get(0).type();
    int width = element.width();
    for (int offset = 0; offset < signal.width(); offset += width) {
      List<Value> values = new ArrayList<>();
      for (Driver driver : drivers.values()) {
        if (!driver.bits().get(offset, offset + width).isEmpty()) {
          values.add(driver.signal().nets().slice(offset, width));
        }
      }
      if (!values.isEmpty()) {
        VhdlInterpreter apart = in.apart(signal.location());
        Layout layout =
            Layout.Array.of(vector, new Layouts(apart).natural(vector, values.size()), element);
        Datum resolved =
            new SubprogramCalls(apart)
                .apply(function, new Datum(layout, Datum.join(values)), signal.location());
        in.module()
            .drive(
                signal.nets().slice(offset, width),
                LayoutConversions.to(element, resolved, signal.location()).plain(),
                signal.location());
      }
    }
  }
}
