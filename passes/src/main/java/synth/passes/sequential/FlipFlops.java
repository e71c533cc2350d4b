package synth.passes.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.logic.aig.Aig;
import synth.logic.sweep.StorageBit;
import synth.passes.lower.LogicModule;
import synth.passes.lower.ShellLiterals;

/** The flip-flops that a module's AIG reads, numbered from 0, and what else the AIG drives. */
final class FlipFlops {
  /** The output of a flip-flop whose data is a constant. */
  static final int NO_OUTPUT = -1;

  private static final int NO_CLOCK = -1;
  private static final int MANY_CLOCKS = -2;

  final List<StorageBit> bits = new ArrayList<>();

  private final LogicModule module;
  private final int[] outputOfNet;

  FlipFlops(LogicModule module) {
    this.module = module;
    ShellLiterals literals = new ShellLiterals(module);
    for (int input = 0; input < module.inputs().width(); input++) {
      if (module.shell().driver(module.inputs().get(input)) instanceof Structure.Register bit) {
        bits.add(literals.storageBit(input, bit));
      }
    }
    outputOfNet = new int[module.shell().netCount()];
    Arrays.fill(outputOfNet, NO_OUTPUT);
    for (int output = 0; output < module.outputs().width(); output++) {
      outputOfNet[module.outputs().get(output)] = output;
    }
  }

  int cell(int bit) {
    return module.shell().driverId(module.inputs().get(bits.get(bit).input()));
  }

  Structure.Register register(int bit) {
    return (Structure.Register) module.shell().cell(cell(bit));
  }

  Origin origin(int bit) {
    return module.shell().origin(cell(bit));
  }

  String name(int bit) {
    return origin(bit).id().name();
  }

  /** The node of the AIG that stands for a bit's value. */
  int node(int bit) {
    return Aig.node(module.aig().input(bits.get(bit).input()));
  }

  /** The output of the AIG that is a bit's data. */
  int dataOutput(int bit) {
    return outputOfNet[module.shell().resolve(register(bit).data())];
  }

  /** The literals of all outputs but the flip-flops' data. */
  int[] otherOutputs() {
    BitSet data = new BitSet();
    IntStream.range(0, bits.size())
        .map(this::dataOutput)
        .filter(output -> output != NO_OUTPUT)
        .forEach(data::set);
    return IntStream.range(0, module.aig().outputCount())
        .filter(output -> !data.get(output))
        .map(module.aig()::output)
        .toArray();
  }

  /** The bits at either end of a path between two clocks. */
  BitSet atCrossings() {
    BitSet found = new BitSet();
    if (bits.stream().allMatch(bit -> bit.trigger() == bits.get(0).trigger())) {
      return found;
    }
    Aig aig = module.aig();
    int[] launching = new int[aig.nodeCount()];
    Arrays.fill(launching, NO_CLOCK);
    int[] capturing = launching.clone();
    for (int bit = 0; bit < bits.size(); bit++) {
      launching[node(bit)] = bits.get(bit).trigger();
      join(capturing, Aig.node(bits.get(bit).data()), bits.get(bit).trigger());
    }
    for (int node = 1; node < launching.length; node++) {
      if (aig.isAnd(node)) {
        join(launching, node, launching[Aig.node(aig.fanin0(node))]);
        join(launching, node, launching[Aig.node(aig.fanin1(node))]);
      }
    }
    for (int node = capturing.length - 1; node > 0; node--) {
      if (aig.isAnd(node)) {
        join(capturing, Aig.node(aig.fanin0(node)), capturing[node]);
        join(capturing, Aig.node(aig.fanin1(node)), capturing[node]);
      }
    }
    for (int bit = 0; bit < bits.size(); bit++) {
      int own = bits.get(bit).trigger();
      int from = launching[Aig.node(bits.get(bit).data())];
      int to = capturing[node(bit)];
      found.set(bit, (from != NO_CLOCK && from != own) || (to != NO_CLOCK && to != own));
    }
    return found;
  }

  private static void join(int[] clocks, int node, int clock) {
    if (clock != NO_CLOCK && clock != clocks[node]) {
      clocks[node] = clocks[node] == NO_CLOCK ? clock : MANY_CLOCKS;
    }
  }
}
