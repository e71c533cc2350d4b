package synth.passes.word.share;

import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;
import synth.passes.word.share.ActivationConditions.Activation;
import synth.passes.word.share.ResourceType.Operation;

/** One operator that works for several operations, and the multiplexers in front of it. */
final class SharedUnit {
  // Areas, where a two-input gate is 1.
  private static final double CONTROL = 10;
  private static final double TWO_WAY = 2.1;
  private static final double FURTHER_INPUT = 1.1;
  private static final double SAVED_RESULT_INPUT = 0.8;

  /** Stands for the output of a multiplexer that is not built yet. */
  private static final int VARIABLE = Integer.MAX_VALUE;

  private final ResourceType type;
  private final List<Operation> operations = new ArrayList<>();

  /** For each bit of all operands, the nets that it chooses between. */
  private final List<IntSet> sources = new ArrayList<>();

  /** The multiplexers that the results go through. */
  private final IntSet multiplexers;

  private List<Value> operands;
  private int active;

  SharedUnit(ResourceType type, Operation widest, Activation activation) {
    this.type = type;
    active = activation.active();
    multiplexers = new IntOpenHashSet(activation.multiplexers());
    operations.add(widest);
    operands = widest.operands();
    for (int net : Value.join(operands).toArray()) {
      sources.add(new IntArraySet(new int[] {net}));
    }
  }

  List<Operation> operations() {
    return operations;
  }

  Operation widest() {
    return operations.get(0);
  }

  /** The net that is 1 whenever one of the operations matters. */
  int active() {
    return active;
  }

  /** The area saved by taking on an operation with these fitted operands. */
  double gain(Operation operation, List<Value> fitted, Activation activation) {
    double gain = type.area(operation, operation.operands()) - CONTROL;
    if (activation.multiplexers().intStream().anyMatch(multiplexers::contains)) {
      gain += SAVED_RESULT_INPUT * operation.width();
    }
    gain -= type.area(widest(), merged(fitted)) - type.area(widest(), operands);
    Value added = Value.join(fitted);
    for (int bit = 0; bit < added.width(); bit++) {
      boolean extension =
          bit > 0
              && added.get(bit) == added.get(bit - 1)
              && sources.get(bit).equals(sources.get(bit - 1));
      gain -= extension ? 0 : inputArea(sources.get(bit), added.get(bit));
    }
    return gain;
  }

  /** The operands as they would look, with one stand-in for each new multiplexer output. */
  private List<Value> merged(List<Value> fitted) {
    List<Value> merged = new ArrayList<>();
    for (int index = 0; index < operands.size(); index++) {
      Value old = operands.get(index);
      Value added = fitted.get(index).orElse(old);
      int[] nets = old.toArray();
      for (int bit = 0; bit < nets.length; bit++) {
        boolean repeats =
            bit > 0 && old.get(bit) == old.get(bit - 1) && added.get(bit) == added.get(bit - 1);
        nets[bit] =
            repeats ? nets[bit - 1] : old.get(bit) == added.get(bit) ? nets[bit] : VARIABLE - bit;
      }
      merged.add(Value.of(nets));
    }
    return merged;
  }

  /** What one more input adds to a multiplexer bit. */
  private static double inputArea(IntSet inputs, int net) {
    if (net == Net.X || inputs.contains(net)) {
      return 0;
    }
    long variables = inputs.intStream().filter(input -> !Net.isConstant(input)).count();
    if (Net.isConstant(net)) {
      return variables == 1 && inputs.size() == 1 ? 1 : 0.2;
    }
    return variables == 1 && inputs.size() == 1 ? TWO_WAY : FURTHER_INPUT;
  }

  /** Takes on an operation, whose operands go through while {@code select} is 1. */
  void add(
      Circuit circuit, Operation operation, List<Value> fitted, Activation activation, int select) {
    operations.add(operation);
    active = circuit.or(active, activation.active());
    multiplexers.addAll(activation.multiplexers());
    Value added = Value.join(fitted);
    for (int bit = 0; bit < added.width(); bit++) {
      if (added.get(bit) != Net.X) {
        sources.get(bit).add(added.get(bit));
      }
    }
    List<Value> old = operands;
    operands =
        IntStream.range(0, old.size())
            .mapToObj(
                index ->
                    circuit.mux(select, fitted.get(index).orElse(old.get(index)), old.get(index)))
            .toList();
  }

  /** Builds the operator and lets it stand for all the operations. */
  void replaceOperations(Circuit circuit) {
    circuit.setOrigin(circuit.netlist().origin(widest().cell()));
    Value outputs = type.build(circuit, widest(), operands);
    for (Operation operation : operations) {
      circuit
          .netlist()
          .replace(circuit.netlist().outputs(operation.cell()), type.result(operation, outputs));
    }
  }
}
