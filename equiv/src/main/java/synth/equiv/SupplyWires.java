package synth.equiv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.base.Location;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.model.PowerPins;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;
import synth.liberty.PowerPin.Supply;

/**
 * Checks the power pins on wires that a netlist leaves for layout to drive. Inference makes all
 * such wires X, so they can be told apart only before it.
 */
public final class SupplyWires {
  /** A power pin, or a wire with the name of one. */
  private record Load(String noun, String path, Supply supply) {
    Load under(Origin instance) {
      return new Load(noun, instance.name() + "." + path, supply);
    }

    @Override
    public String toString() {
      return noun + " '" + path + "'";
    }
  }

  private final Design design;
  private final PowerPins powerPins;
  private final List<Note> shorts = new ArrayList<>();

  /** For each module, the first load on each of its nets. */
  private final Map<String, Map<Integer, Load>> modules = new HashMap<>();

  private SupplyWires(Design design, PowerPins powerPins) {
    this.design = design;
    this.powerPins = powerPins;
  }

  /** The difference, if a wire of an elaborated design would have to be both power and ground. */
  public static Optional<Conclusion> findShort(Design elaborated, PowerPins powerPins) {
    SupplyWires wires = new SupplyWires(elaborated, powerPins);
    wires.loadsIn(elaborated.top());
    return wires.shorts.isEmpty()
        ? Optional.empty()
        : Optional.of(Conclusion.of(Verdict.DIFFERENT, Diagnosis.shortened(wires.shorts)));
  }

  private Map<Integer, Load> loadsIn(Netlist module) {
    Map<Integer, Load> known = modules.get(module.name());
    if (known != null) {
      return known;
    }
    Map<Integer, Load> loads = new HashMap<>();
    modules.put(module.name(), loads);
    for (int id = 0; id < module.cellCount(); id++) {
      Origin origin = module.origin(id);
      if (module.cell(id) instanceof Structure.Instance instance) {
        addInstance(instance, origin, loads);
      } else if (module.cell(id) instanceof Structure.Bus) {
        int net = module.firstNet(id);
        powerPins
            .named(origin.name())
            .ifPresent(
                supply ->
                    add(new Load("wire", origin.name(), supply), net, origin.location(), loads));
      }
    }
    return loads;
  }

  private void addInstance(Structure.Instance instance, Origin origin, Map<Integer, Load> loads) {
    Optional<Netlist> child = design.find(instance.module()).filter(Netlist::hasBody);
    Map<Integer, Load> inner = child.map(this::loadsIn).orElse(Map.of());
    for (Structure.Instance.Pin pin : instance.pins()) {
      Value inside =
          child
              .flatMap(body -> body.port(pin.name()))
              .map(port -> port.incoming())
              .orElse(Value.EMPTY);
      for (int bit = 0; bit < pin.input().width(); bit++) {
        int net = pin.input().get(bit);
        Optional<Load> load =
            bit < inside.width()
                ? Optional.ofNullable(inner.get(inside.get(bit)))
                : powerPins
                    .of(instance, pin.name())
                    .map(supply -> new Load("power pin", pin.name(), supply));
        load.ifPresent(found -> add(found.under(origin), net, origin.location(), loads));
      }
    }
  }

  private void add(Load load, int net, Location location, Map<Integer, Load> loads) {
    if (load.supply != Supply.BIAS && !Net.isConstant(net)) {
      Load other = loads.computeIfAbsent(net, free -> load);
      if (other.supply != load.supply) {
        shorts.add(new Note(location, load + " is on one net with " + other));
      }
    }
  }
}
