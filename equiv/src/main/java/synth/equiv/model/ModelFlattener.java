package synth.equiv.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import synth.base.InputException;
import synth.equiv.model.UnresolvedModel.CutPoint.Kind;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.CaseAssumption;
import synth.ir.annotation.SignalName;
import synth.ir.annotation.source.StateVector;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.PowerPin;
import synth.logic.aig.Aig;

/**
 * Expands every instance of a design into one {@link UnresolvedModel}. An instance is expanded
 * before its inputs are known, on links that are defined once the module around it is complete.
 */
final class ModelFlattener {
  private final Design design;
  private final Model.Role role;
  private final Library library;
  private final PowerPins powerPins;
  private final Set<String> cuts;
  private final UnresolvedModel model = new UnresolvedModel();
  private final Map<String, Optional<Netlist>> bodies = new HashMap<>();
  private final IntArrayList cutLinks = new IntArrayList();
  private final IntSet boxEnables = new IntOpenHashSet();

  ModelFlattener(Design design, Model.Role role, Library library, Set<String> cuts) {
    this.role = role;
    powerPins = new PowerPins(library);
    this.design = design;
    this.library = library;
    this.cuts = cuts;
  }

  UnresolvedModel flatten() {
    Netlist top = design.top();
    InstanceScope scope = new InstanceScope(model, top, Origin.NONE);
    for (Port port : top.ports()) {
      for (int bit = 0; bit < port.incoming().width(); bit++) {
        scope.set(port.incoming().get(bit), source(terminal(port, bit)));
      }
    }
    expand(scope, false);
    for (Port port : top.ports()) {
      for (int bit = 0; bit < port.outgoing().width(); bit++) {
        int net = port.outgoing().get(bit);
        addSink(terminal(port, bit), scope.value(net), scope.driven(net));
      }
    }
    model.sinks.replaceAll(this::withoutBoxEnable);
    cutLinks.forEach(link -> model.cut(Aig.node(link)));
    return model;
  }

  private static Terminal terminal(Port port, int bit) {
    return new Terminal("", port.name(), bit, port.bitName(bit), port.location());
  }

  private int source(Terminal terminal) {
    int literal = model.free();
    model.sources.add(new Terminal.Source(terminal, literal));
    model.signals.put(terminal.path(), literal);
    return literal;
  }

  private void addSink(Terminal terminal, int value, int driven) {
    model.sinks.add(new Terminal.Sink(terminal, Ternary.known(value), Ternary.known(driven)));
  }

  /** Whether a black box drives its output matters only where it shares a bus. */
  private Terminal.Sink withoutBoxEnable(Terminal.Sink sink) {
    return boxEnables.contains(model.follow(sink.driven().value()))
        ? new Terminal.Sink(sink.terminal(), sink.value(), Ternary.ONE)
        : sink;
  }

  /**
   * Whether an instance's pin is driven. Inference leaves an open pin as X, which the reference may
   * take for a value too.
   */
  private int drivenAtPin(InstanceScope scope, int net) {
    if (!Net.isUnknown(net)) {
      return scope.driven(net);
    }
    return role == Model.Role.REFERENCE ? model.unknown() : Aig.FALSE;
  }

  private void expand(InstanceScope scope, boolean isLibraryCell) {
    Netlist netlist = scope.netlist;
    List<Runnable> connections = new ArrayList<>();
    Map<Integer, String> namedCuts = isLibraryCell ? Map.of() : namedCuts(scope);
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      Optional.ofNullable(netlist.origin(id).location().file())
          .ifPresent(model.declarations.files()::add);
      if (cell instanceof Structure.Instance instance) {
        addInstance(scope, id, instance, connections);
      } else if (cell instanceof Structure.Barrier barrier) {
        addBarrier(scope, id, barrier, connections);
      } else {
        scope.lower(id);
      }
      for (int bit = 0; !namedCuts.isEmpty() && bit < cell.width(); bit++) {
        String name = namedCuts.get(netlist.firstNet(id) + bit);
        // Barriers and input pins are links already, and are cut as such.
        if (name != null
            && !(cell instanceof Structure.Barrier || cell instanceof Structure.Input)) {
          cutNet(scope, id, netlist.firstNet(id) + bit, name);
        }
      }
    }
    connections.forEach(Runnable::run);
    scope.addStates(isLibraryCell);
    model.declarations.assumptions().addAll(netlist.annotations(CaseAssumption.class));
    netlist.annotations(StateVector.class).forEach(vector -> addInitialStates(scope, vector));
  }

  private void addInitialStates(InstanceScope scope, StateVector vector) {
    List<String> names = vector.options().initial();
    List<Value> codes =
        vector.states().stream()
            .filter(state -> names.stream().anyMatch(state.name()::equalsIgnoreCase))
            .map(state -> state.code().resize(vector.bits().width(), false))
            .toList();
    if (!names.isEmpty() && codes.size() == names.size() && !vector.bits().any(Net::isConstant)) {
      Netlist netlist = scope.netlist;
      List<String> bits =
          Arrays.stream(vector.bits().toArray())
              .mapToObj(net -> scope.path(netlist.origin(netlist.driverId(net)).name()))
              .toList();
      model.declarations.initialStates().add(new Model.InitialStates(bits, names, codes));
    }
  }

  private Map<Integer, String> namedCuts(InstanceScope scope) {
    Map<Integer, String> named = new HashMap<>();
    for (SignalName signal :
        cuts.isEmpty() ? List.<SignalName>of() : scope.netlist.annotations(SignalName.class)) {
      for (int bit = 0; bit < signal.value().width(); bit++) {
        if (cuts.contains(NameIndex.key(scope.path(signal.bitName(bit))))) {
          named.put(signal.value().get(bit), signal.bitName(bit));
        }
      }
    }
    return named;
  }

  private void cutNet(InstanceScope scope, int id, int net, String name) {
    int link = model.link(scope.cutPoint(name, scope.netlist.origin(id), Kind.BARRIER));
    model.define(link, scope.value(net));
    scope.set(net, link, scope.driven(net));
    cutLinks.add(link);
  }

  private void addBarrier(
      InstanceScope scope, int id, Structure.Barrier barrier, List<Runnable> later) {
    Origin origin = scope.netlist.origin(id);
    UnresolvedModel.CutPoint point = scope.cutPoint(origin.name(), origin, Kind.BARRIER);
    int link = link(point, barrier.reason() == Structure.Barrier.Reason.LOOP && cuts.isEmpty());
    model.signals.putIfAbsent(point.path(), link);
    int driven =
        barrier.reason() == Structure.Barrier.Reason.BUFFER
            ? Aig.TRUE
            : drivenLink(point, () -> scope.driven(barrier.source()), later);
    scope.set(scope.netlist.firstNet(id), link, driven);
    later.add(() -> model.define(link, scope.value(barrier.source())));
  }

  /** Lets Z pass where the value passes through {@code point}. */
  private int drivenLink(UnresolvedModel.CutPoint point, IntSupplier driven, List<Runnable> later) {
    int link =
        model.link(
            new UnresolvedModel.CutPoint(
                point.owner(),
                point.name() + Terminal.DRIVER_ENABLE,
                point.location(),
                Kind.DRIVER_ENABLE));
    later.add(() -> model.define(link, driven.getAsInt()));
    return link;
  }

  private int link(UnresolvedModel.CutPoint point, boolean isCut) {
    int link = model.link(point);
    if (isCut || (!cuts.isEmpty() && cuts.contains(NameIndex.key(point.path())))) {
      cutLinks.add(link);
    }
    return link;
  }

  private Optional<Netlist> body(String module) {
    return bodies.computeIfAbsent(
        module,
        name ->
            design
                .find(name)
                .filter(Netlist::hasBody)
                .or(() -> library.cell(name).filter(c -> !c.isBlackBox()).map(CellBehaviour::of)));
  }

  private void addInstance(
      InstanceScope outer, int id, Structure.Instance instance, List<Runnable> later) {
    Origin own = outer.netlist.origin(id);
    Origin origin = own.withName(outer.path(own.name()));
    Optional<Netlist> body = body(instance.module());
    if (body.isEmpty()) {
      addBox(outer, id, instance, origin, later);
      return;
    }
    boolean isLibraryCell = design.find(instance.module()).filter(Netlist::hasBody).isEmpty();
    InstanceScope inner = outer.enter(body.get(), own);
    for (Structure.Instance.Pin pin : instance.pins()) {
      if (isLibraryCell && addSupply(outer, instance, pin, origin, later)) {
        continue;
      }
      Port port = port(inner.netlist, pin, origin);
      for (int bit = 0; bit < pin.input().width(); bit++) {
        UnresolvedModel.CutPoint point = inner.cutPoint(port.bitName(bit), origin, Kind.PIN);
        int link = link(point, false);
        int net = pin.input().get(bit);
        inner.set(
            port.incoming().get(bit),
            link,
            isLibraryCell ? Aig.TRUE : drivenLink(point, () -> drivenAtPin(outer, net), later));
        later.add(() -> model.define(link, outer.value(net)));
        if (!isLibraryCell) {
          model.signals.put(point.path(), link);
        }
      }
    }
    int firstState = model.states.size();
    expand(inner, isLibraryCell);
    int net = outer.netlist.firstNet(id);
    for (Structure.Instance.Pin pin : instance.pins()) {
      boolean isSupply = isLibraryCell && powerPins.of(instance, pin.name()).isPresent();
      for (int bit = 0; bit < pin.outputWidth(); bit++, net++) {
        int driver = isSupply ? Net.Z : port(inner.netlist, pin, origin).outgoing().get(bit);
        outer.set(net, inner.value(driver), inner.driven(driver));
        if (!isLibraryCell || outer.isRtl) {
          model.signals.putIfAbsent(
              terminal(origin, pin.name(), pin, bit).path(), outer.value(net));
        }
      }
    }
    if (isLibraryCell && model.states.size() == firstState + 1) {
      outer.addAliases(firstState, outer.netlist.outputs(id));
    }
  }

  /** Records a power pin, and tells whether it is one. */
  private boolean addSupply(
      InstanceScope scope,
      Structure.Instance instance,
      Structure.Instance.Pin pin,
      Origin origin,
      List<Runnable> later) {
    Optional<PowerPin.Supply> supply = powerPins.of(instance, pin.name());
    if (supply.isPresent() && pin.input().any(net -> !Net.isUnknown(net))) {
      later.add(
          () ->
              model.supplyPins.add(
                  new Model.SupplyPin(
                      origin.name() + "." + pin.name(),
                      supply.get(),
                      origin.location(),
                      Ternary.known(scope.value(pin.input().get(0))))));
    }
    return supply.isPresent();
  }

  private static Port port(Netlist body, Structure.Instance.Pin pin, Origin instance) {
    for (Port port : body.ports()) {
      if (port.name().equals(pin.name())) {
        return port;
      }
    }
    throw new InputException(
        instance.location(), "bad-port", "'" + body.name() + "' has no pin '" + pin.name() + "'");
  }

  private void addBox(
      InstanceScope scope,
      int id,
      Structure.Instance instance,
      Origin origin,
      List<Runnable> later) {
    String module =
        design
            .find(instance.module())
            .map(box -> box.header().sourceName())
            .orElse(instance.module());
    boolean isPhysicalOnly =
        powerPins.isFiller(instance)
            || library.cell(module).filter(cell -> cell.outputs().isEmpty()).isPresent();
    model
        .declarations
        .boxes()
        .add(
            new Model.Box(
                origin.name(), module, instance.parameters(), isPhysicalOnly, origin.location()));
    int net = scope.netlist.firstNet(id);
    for (Structure.Instance.Pin pin : instance.pins()) {
      if (addSupply(scope, instance, pin, origin, later)) {
        for (int bit = 0; bit < pin.outputWidth(); bit++, net++) {
          scope.set(net, model.unknown(), Aig.FALSE);
        }
        continue;
      }
      for (int bit = 0; bit < pin.outputWidth(); bit++, net++) {
        int enable = source(terminal(origin, pin.name() + Terminal.DRIVER_ENABLE, pin, bit));
        boxEnables.add(enable);
        scope.set(net, source(terminal(origin, pin.name(), pin, bit)), enable);
      }
      Value input = pin.input();
      for (int bit = 0; bit < input.width(); bit++) {
        Terminal terminal = terminal(origin, pin.name(), pin, bit);
        int read = input.get(bit);
        later.add(() -> addSink(terminal, scope.value(read), drivenAtPin(scope, read)));
      }
    }
  }

  private static Terminal terminal(Origin box, String name, Structure.Instance.Pin pin, int bit) {
    String label = pin.width() == 1 ? name : name + "[" + bit + "]";
    return new Terminal(box.name(), name, bit, label, box.location());
  }
}
