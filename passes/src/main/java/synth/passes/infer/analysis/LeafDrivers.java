package synth.passes.infer.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Storage;
import synth.ir.Structure.TriState;
import synth.ir.Value;

/** When the outputs of library cells and black boxes drive their nets. */
public final class LeafDrivers {
  /** Whether a net can be left floating, from the least to the most certain that it can. */
  public enum Floating {
    NEVER,
    /** A black box drives it. */
    UNKNOWN,
    SOMETIMES
  }

  private final Design design;
  private final Function<String, Optional<Netlist>> library;
  private final Map<String, Optional<Netlist>> behaviours = new HashMap<>();

  /** Takes the behaviour of each library cell that has one, by the cell's name. */
  public LeafDrivers(Design design, Function<String, Optional<Netlist>> library) {
    this.design = design;
    this.library = library;
  }

  /**
   * Whether an output bit of an instance can float. A module stays kept only where that makes no
   * difference.
   */
  public Floating floating(Instance instance, int bit) {
    if (design.find(instance.module()).filter(Netlist::hasBody).isPresent()) {
      return Floating.NEVER;
    }
    return behaviour(instance)
        .map(
            cell ->
                cell.driver(drivenBy(cell, instance, bit)) instanceof TriState
                    ? Floating.SOMETIMES
                    : Floating.NEVER)
        .orElse(Floating.UNKNOWN);
  }

  /** Builds the condition under which the bit is driven; a black box is taken to drive always. */
  int enable(Circuit circuit, Instance instance, int bit) {
    return behaviour(instance)
        .map(
            cell ->
                cell.driver(drivenBy(cell, instance, bit)) instanceof TriState driver
                    ? copy(cell, driver.enable(), instance, circuit)
                    : Net.ONE)
        .orElse(Net.ONE);
  }

  /** The net inside {@code module} that gives an output bit of its instance. */
  public static int drivenBy(Netlist module, Instance instance, int bit) {
    int rest = bit;
    for (Instance.Pin pin : instance.pins()) {
      if (rest < pin.outputWidth()) {
        Value outgoing = module.port(pin.name()).map(Port::outgoing).orElse(Value.EMPTY);
        return rest < outgoing.width() ? outgoing.get(rest) : Net.X;
      }
      rest -= pin.outputWidth();
    }
    throw new IllegalArgumentException(instance.module() + " has no output bit " + bit);
  }

  /** A cell whose enable is stored cannot be followed from its pins. */
  private Optional<Netlist> behaviour(Instance instance) {
    return behaviours.computeIfAbsent(
        instance.module(),
        name ->
            library
                .apply(name)
                .filter(
                    cell ->
                        !storesAnEnable(cell)
                            && design.find(name).filter(Netlist::hasBody).isEmpty()));
  }

  private static boolean storesAnEnable(Netlist cell) {
    return IntStream.range(0, cell.cellCount())
        .anyMatch(
            id -> cell.cell(id) instanceof TriState driver && isStored(cell, driver.enable()));
  }

  private static boolean isStored(Netlist cell, int net) {
    return cell.driver(net) instanceof Storage
        || (cell.driver(net) instanceof Operator gate
            && gate.inputs().any(input -> isStored(cell, input)));
  }

  private static int copy(Netlist cell, int net, Instance instance, Circuit circuit) {
    if (cell.driver(net) instanceof Operator gate) {
      return circuit
          .add(gate.map(input -> copy(cell, input, instance, circuit)))
          .get(cell.bitOf(net));
    }
    for (Instance.Pin pin : instance.pins()) {
      if (cell.port(pin.name()).filter(port -> port.incoming().any(in -> in == net)).isPresent()) {
        return pin.input().get(cell.bitOf(net));
      }
    }
    return Net.isConstant(net) ? net : Net.X;
  }
}
