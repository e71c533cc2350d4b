package synth.ir;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A top netlist and all that it instantiates, children before their parents. */
public final class Design {
  private final String topName;
  private final Map<String, Netlist> netlists = new LinkedHashMap<>();

  /** Instances of library cells need no netlist here, since their pins describe themselves. */
  public Design(String topName, Collection<Netlist> netlists) {
    this.topName = topName;
    netlists.forEach(netlist -> this.netlists.put(netlist.name(), netlist));
  }

  public static Design of(Netlist top) {
    return new Design(top.name(), List.of(top));
  }

  public Netlist top() {
    return find(topName).orElseThrow();
  }

  public Optional<Netlist> find(String name) {
    return Optional.ofNullable(netlists.get(name));
  }

  public Collection<Netlist> netlists() {
    return Collections.unmodifiableCollection(netlists.values());
  }

  /** The design with a pass applied to each netlist that has a body. */
  public Design transform(UnaryOperator<Netlist> pass) {
    return new Design(
        topName,
        netlists.values().stream()
            .map(netlist -> netlist.hasBody() ? pass.apply(netlist) : netlist)
            .toList());
  }
}
