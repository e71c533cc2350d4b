package synth.flow.design.names;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import synth.flow.trace.NetNaming;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.annotation.OptimizedBoundary;
import synth.ir.annotation.SignalName;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.writers.Namespace;

/** Names new gates and their nets once, so that netlists, reports and queries all agree. */
public final class GateNames {
  private static final String PREFIX = "g";

  private GateNames() {}

  /**
   * Takes the names off the gates that {@code generic}, from which it was mapped, did not have, and
   * off their nets, whose functions a pass may change.
   */
  public static Netlist clear(Netlist mapped, Netlist generic, Library library) {
    Set<String> given = new HashSet<>();
    for (int id = 0; id < generic.cellCount(); id++) {
      given.add(generic.origin(id).name());
    }
    Netlist bare = mapped.copy();
    BitSet unnamed = new BitSet();
    for (int id = 0; id < bare.cellCount(); id++) {
      if (bare.cell(id) instanceof Structure.Instance instance
          && library.cell(instance.module()).filter(LibraryCell::isCombinational).isPresent()
          && bare.origin(id).mayRemove()
          && !given.contains(bare.origin(id).id().cellName().orElse(bare.origin(id).name()))) {
        bare.setOrigin(id, bare.origin(id).withName(""));
        for (int net : bare.outputs(id).toArray()) {
          unnamed.set(net);
        }
      }
    }
    bare.removeAnnotations(SignalName.class);
    for (SignalName signal : mapped.annotations(SignalName.class)) {
      bare.annotate(signal.map(net -> unnamed.get(net) ? Net.X : net));
    }
    return bare;
  }

  /** Numbers the gates of a mapped module, and names its nets after the signals of {@code rtl}. */
  public static Netlist fill(Netlist mapped, Design rtl, Library library) {
    return number(
        rtl.find(mapped.name())
            .filter(
                source ->
                    mapped.annotations(OptimizedBoundary.class).stream()
                        .noneMatch(OptimizedBoundary::hasInvertedPins))
            .map(source -> NetNaming.run(source, mapped, library))
            .orElse(mapped),
        taken(mapped),
        PREFIX);
  }

  /** Numbers the gates alone. */
  public static Netlist number(Netlist mapped) {
    return number(mapped, taken(mapped), PREFIX);
  }

  /** Gives each gate that has no name a prefix and a number. */
  public static Netlist number(Netlist mapped, Namespace names, String prefix) {
    Netlist named = mapped.copy();
    for (int id = 0; id < named.cellCount(); id++) {
      if (named.cell(id) instanceof Structure.Instance && named.origin(id).name().isEmpty()) {
        named.setOrigin(id, named.origin(id).withName(names.numbered(prefix)));
      }
    }
    return named;
  }

  /** The names that a module's ports, signals and cells have. */
  public static Namespace taken(Netlist module) {
    Namespace names = new Namespace(name -> name);
    module.ports().forEach(port -> names.reserve(port.name()));
    module.annotations(SignalName.class).forEach(signal -> names.reserve(signal.name()));
    for (int id = 0; id < module.cellCount(); id++) {
      names.reserve(module.origin(id).name());
    }
    return names;
  }
}
