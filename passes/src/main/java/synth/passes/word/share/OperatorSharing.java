package synth.passes.word.share;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.passes.datapath.Style;
import synth.passes.word.analysis.ConditionLogic;
import synth.passes.word.analysis.WordTiming;
import synth.passes.word.share.ActivationConditions.Activation;
import synth.passes.word.share.ResourceType.Operation;

/**
 * Lets operators whose results never matter at the same time share one unit, where that saves more
 * than the multiplexers cost and leaves the result in time.
 *
 * <p>Each round takes one layer of a resource type: operators of which none depends on another.
 * With selects that depend on none of them either, sharing cannot close a loop.
 */
public final class OperatorSharing {
  private static final List<Function<Netlist, ResourceType>> TYPES =
      List.of(
          MultiplierResource::new,
          ShifterResource::new,
          ReadPortResource::new,
          AdderResource::new,
          ComparatorResource::new);

  /** Layers count from the inputs; this one holds the operators that feed no other. */
  private static final int LAST_LAYER = -1;

  private static final int MOST_LAYERS = 4;

  /** An operation tries only this many units, the latest, so that the work stays linear. */
  private static final int MOST_UNITS = 48;

  private record Binding(SharedUnit unit, List<Value> operands, double gain) {}

  private final Netlist source;
  private final Style style;
  private final ResourceType type;
  private final Circuit circuit;
  private final List<Operation> operations = new ArrayList<>();

  private OperatorSharing(Netlist source, Style style, ResourceType type) {
    this.source = source;
    this.style = style;
    this.type = type;
    circuit = new Circuit(source.copy());
    for (int id = 0; id < source.cellCount(); id++) {
      type.operation(circuit, id).ifPresent(operations::add);
    }
  }

  /** Shares operators; {@code tidy} simplifies the netlist after each round that changed it. */
  public static Netlist run(Netlist source, Style style, UnaryOperator<Netlist> tidy) {
    Netlist netlist = source;
    for (Function<Netlist, ResourceType> type : TYPES) {
      OperatorSharing pass = new OperatorSharing(netlist, style, type.apply(netlist));
      List<List<Operation>> tried = new ArrayList<>();
      for (int layer = LAST_LAYER; layer < MOST_LAYERS && pass.operations.size() > 1; layer++) {
        List<Operation> operations = layer == LAST_LAYER ? pass.lastLayer() : pass.layer(layer);
        if (operations.size() > 1 && !tried.contains(operations) && pass.share(operations)) {
          netlist = tidy.apply(pass.circuit.netlist().compact());
          pass = new OperatorSharing(netlist, style, type.apply(netlist));
          tried.clear();
        } else {
          tried.add(operations);
        }
      }
    }
    return netlist;
  }

  private static BitSet cellsOf(List<Operation> operations) {
    BitSet cells = new BitSet();
    operations.forEach(operation -> cells.set(operation.cell()));
    return cells;
  }

  private int[] driversOf(int id) {
    Cell cell = source.cell(id);
    return cell.endsPaths() ? new int[0] : cell.inputs().map(source::driverId).toArray();
  }

  /** The operations with just {@code layer} others on the longest path to them. */
  private List<Operation> layer(int layer) {
    BitSet cells = cellsOf(operations);
    int[] before = new int[source.cellCount()];
    for (int id = cells.nextSetBit(0); id < cells.length(); id++) {
      for (int driver : driversOf(id)) {
        if (driver >= 0) {
          before[id] = Math.max(before[id], before[driver] + (cells.get(driver) ? 1 : 0));
        }
      }
    }
    return operations.stream().filter(operation -> before[operation.cell()] == layer).toList();
  }

  private List<Operation> lastLayer() {
    BitSet cells = cellsOf(operations);
    BitSet feedsOperation = new BitSet();
    for (int id = cells.length() - 1; id >= 0; id--) {
      if (cells.get(id) || feedsOperation.get(id)) {
        Arrays.stream(driversOf(id)).filter(driver -> driver >= 0).forEach(feedsOperation::set);
      }
    }
    return operations.stream().filter(operation -> !feedsOperation.get(operation.cell())).toList();
  }

  private boolean share(List<Operation> layer) {
    ActivationConditions activity = new ActivationConditions(source, circuit, cellsOf(layer));
    ConditionLogic logic = new ConditionLogic(circuit);
    WordTiming timing = new WordTiming(source, circuit.netlist(), style);
    List<Operation> ordered = new ArrayList<>(layer);
    ordered.sort(
        Comparator.comparingInt((Operation operation) -> -operation.width())
            .thenComparingDouble(operation -> -type.area(operation, operation.operands())));
    List<SharedUnit> units = new ArrayList<>();
    for (Operation operation : ordered) {
      Activation activation = activity.activationOf(operation.cell());
      if (activation.active() != Net.ONE
          && bindings(operation, activation, units).stream()
              .noneMatch(binding -> join(binding, operation, activation, logic, timing))) {
        units.add(new SharedUnit(type, operation, activation));
      }
    }
    units.removeIf(unit -> unit.operations().size() == 1);
    units.forEach(unit -> unit.replaceOperations(circuit));
    return !units.isEmpty();
  }

  /** The gainful ways to give an operation to a unit, the best first. */
  private List<Binding> bindings(
      Operation operation, Activation activation, List<SharedUnit> units) {
    List<Binding> bindings = new ArrayList<>();
    for (SharedUnit unit : units.subList(Math.max(0, units.size() - MOST_UNITS), units.size())) {
      type.fit(operation, unit.widest()).stream()
          .map(operands -> new Binding(unit, operands, unit.gain(operation, operands, activation)))
          .max(Comparator.comparingDouble(Binding::gain))
          .filter(binding -> binding.gain > 0)
          .ifPresent(bindings::add);
    }
    bindings.sort(Comparator.comparingDouble(binding -> -binding.gain));
    return bindings;
  }

  private boolean join(
      Binding binding,
      Operation operation,
      Activation activation,
      ConditionLogic logic,
      WordTiming timing) {
    SharedUnit unit = binding.unit;
    int active = activation.active();
    if (!logic.exclude(active, unit.active())) {
      return false;
    }
    int select = logic.separator(active, unit.active(), timing::arrival);
    int start = Math.max(timing.arrival(select), timing.arrival(Value.join(binding.operands)));
    int delay = WordTiming.delay((Operator) source.cell(operation.cell()));
    double required = timing.required(operation.cell());
    for (Operation other : unit.operations()) {
      start = Math.max(start, timing.arrival(Value.join(other.operands())));
      delay = Math.max(delay, WordTiming.delay((Operator) source.cell(other.cell())));
      required = Math.min(required, timing.required(other.cell()));
    }
    if (start + WordTiming.MUX_DELAY + delay > required) {
      return false;
    }
    unit.add(circuit, operation, binding.operands, activation, select);
    return true;
  }
}
