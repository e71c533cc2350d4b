package synth.flow.design.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.KeptNet;
import synth.ir.annotation.SignalName;

/**
 * Gives the instances and nets of a mapped design names that keep to some rules. Each keeps its id,
 * which constraints, reports and the proof's guide go by. Ports and modules keep their names.
 *
 * @param wholeHierarchy whether kept modules are renamed in too, and not only the top
 */
public record Renaming(NamingRule cells, NamingRule nets, boolean wholeHierarchy) {
  /** An object's present name, and how to give it another. */
  private record Named(String name, NamingRule rule, Consumer<String> rename) {
    String wish() {
      return rule.substitute(name);
    }
  }

  public Design apply(Design design) {
    return design.transform(
        module ->
            wholeHierarchy || module.name().equals(design.top().name()) ? apply(module) : module);
  }

  private Netlist apply(Netlist module) {
    Netlist renamed = module.copy();
    List<Named> objects = new ArrayList<>();
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance && !module.origin(id).name().isEmpty()) {
        int cell = id;
        objects.add(
            new Named(
                module.origin(id).name(),
                cells,
                name -> renamed.setOrigin(cell, module.origin(cell).renamed(name))));
      }
    }
    Set<String> ports = new HashSet<>();
    module.ports().forEach(port -> ports.add(port.name()));
    renamed.removeAnnotations(KeptNet.class);
    for (KeptNet kept : module.annotations(KeptNet.class)) {
      if (ports.contains(Origin.NONE.withName(kept.name()).signalName())) {
        renamed.annotate(kept);
      } else {
        objects.add(
            new Named(
                kept.name(),
                nets,
                name -> renamed.annotate(new KeptNet(kept.object(), name, kept.net()))));
      }
    }
    List<SignalName> signals = addNets(module, ports, objects);
    assignNames(module, objects);
    renamed.removeAnnotations(SignalName.class);
    // Constraints know a net by its old names, which writers pass over since they come later.
    Stream.concat(signals.stream(), module.annotations(SignalName.class).stream())
        .distinct()
        .forEach(renamed::annotate);
    return renamed;
  }

  /** The module's signals, bit by bit, in a list that takes their new names. */
  private List<SignalName> addNets(Netlist module, Set<String> ports, List<Named> objects) {
    // Writers call a net after its outermost signal, or else its first, and the dots may now go.
    List<SignalName> outermostFirst = new ArrayList<>(module.annotations(SignalName.class));
    outermostFirst.sort(
        Comparator.comparingLong(signal -> signal.name().chars().filter(c -> c == '.').count()));
    List<SignalName> signals = new ArrayList<>();
    for (SignalName signal : outermostFirst) {
      for (int bit = 0; !ports.contains(signal.name()) && bit < signal.value().width(); bit++) {
        int at = signals.size();
        Value net = Value.of(signal.value().get(bit));
        signals.add(signal);
        objects.add(
            new Named(
                signal.bitName(bit),
                nets,
                name -> signals.set(at, new SignalName(name, null, net))));
      }
    }
    return signals;
  }

  /** Instances, nets and ports share one namespace, in which the names that can stay go first. */
  private void assignNames(Netlist module, List<Named> objects) {
    NamingRule comparing = cells.ignoresCase() ? cells : nets;
    Set<String> taken = new HashSet<>();
    module.ports().forEach(port -> taken.add(comparing.key(port.name())));
    List<Named> others = new ArrayList<>();
    for (Named object : objects) {
      if (object.rule.accepts(object.name) && taken.add(comparing.key(object.name))) {
        object.rename.accept(object.name);
      } else {
        others.add(object);
      }
    }
    for (Named object : others) {
      String name = object.rule.legal(object.wish());
      for (int number = 1; !taken.add(comparing.key(name)); number++) {
        name = object.rule.legal(object.wish() + "_" + number);
      }
      object.rename.accept(name);
    }
  }
}
