package synth.frontend.elaborate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.ir.Behaviour;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Value;
import synth.ir.annotation.source.TypeStartValue;

/** The bits of a module's signals that processes write, with their initial values. */
public final class AssignedSignals {
  private record Stored(int cell, Signal signal, Value bits, Set<Protection> ofProcess) {}

  private final ModuleBuilder module;
  private final Netlist netlist;
  private final List<Stored> stored = new ArrayList<>();

  AssignedSignals(ModuleBuilder module) {
    this.module = module;
    netlist = module.circuit().netlist();
  }

  /** Drives from a process the bits of a signal from {@code offset} up that it ever writes. */
  public void add(
      Signal signal, int offset, int trigger, Value next, Value when, Location location) {
    Value written =
        Value.of(
            IntStream.range(0, when.width()).filter(bit -> when.get(bit) != Net.ZERO).toArray());
    if (written.width() == 0) {
      return;
    }
    Value bits = written.map(bit -> offset + bit);
    List<String> names =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            return signal.bitName(bits.get(index));
          }

          @Override
          public int size() {
            return bits.width();
          }
        };
    Value target = bits.map(signal.nets()::get);
    stored.add(new Stored(netlist.cellCount(), signal, bits, module.protectedScopes().ofProcess()));
    Behaviour.Assignment cell =
        new Behaviour.Assignment(
            trigger, written.map(next::get), written.map(when::get), Value.EMPTY, names);
    module.drive(target, netlist.add(cell, Origin.named(signal.name(), location)), location);
  }

  Set<Signal> signals() {
    return stored.stream().map(Stored::signal).collect(Collectors.toSet());
  }

  /** Adds the initial values and protections, which are known only at the end of the module. */
  void finish() {
    stored.forEach(this::addInitialValue);
  }

  private void addInitialValue(Stored part) {
    Behaviour.Assignment cell = (Behaviour.Assignment) netlist.cell(part.cell());
    Value given = part.bits().map(part.signal()::initialValue);
    Value initial = given.map(net -> Net.isConstant(net) ? net : Net.X);
    Value ofType = part.bits().map(part.signal()::typeStart);
    if (given.isConstant() && ofType.any(Net::isKnown) && !ofType.equals(initial)) {
      netlist.annotate(new TypeStartValue(netlist.outputs(part.cell()), ofType));
    }
    if (!given.isConstant()) {
      module.warnIfUsed(
          netlist.outputs(part.cell()),
          part.signal().location(),
          "initial-value",
          "the initial value of '" + part.signal().name() + "' is not constant, and is ignored");
    }
    netlist.set(
        part.cell(),
        new Behaviour.Assignment(
            cell.trigger(), cell.next(), cell.when(), initial, cell.bitNames()));
    netlist.setOrigin(
        part.cell(),
        netlist
            .origin(part.cell())
            .protectedBy(part.signal().protections())
            .protectedBy(part.ofProcess()));
  }
}
