package synth.passes.lower;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.CostModel;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.datapath.TimedAig;
import synth.passes.datapath.arithmetic.CarryChains;
import synth.passes.datapath.linear.XorNetworks;
import synth.passes.datapath.select.ConstantTables;
import synth.passes.word.Enables;
import synth.passes.word.analysis.Readers;
import synth.passes.word.analysis.Sums;

/**
 * Turns the operators of a netlist into one AIG.
 *
 * <p>Unless only area counts, it first builds everything as fast as it can, to learn how long the
 * longest path must be and when each net is needed. The second build gives each operator the
 * smallest structure that meets those required times, stretched as the style allows.
 */
public final class Lowering {
  /**
   * How to choose among the structures of an operator.
   *
   * @param costs prices the samples, where the best structure depends on the library
   */
  public record Options(Style style, ConstantTables.Search tables, CostModel costs) {
    /** The first structure that comes to hand, with no library. */
    public static Options plain(Style style) {
      return new Options(style, ConstantTables.Search.NONE, CostModel.nodeCount());
    }
  }

  private final Netlist netlist;
  private final ShellExtraction shell;
  private final Readers readers;
  private final Sums sums;
  private final Generators generators;

  private Lowering(Netlist netlist, Options options, PassContext context) {
    this.netlist = netlist;
    shell = new ShellExtraction(netlist);
    readers = new Readers(netlist);
    sums = new Sums(netlist, readers, context.runs("merge-sums"));
    generators = Generators.of(options.style, options.tables, options.costs);
  }

  /**
   * Lowers a compact, inferred netlist. The optional steps are {@code merge-sums} and {@code
   * carry-chains}.
   */
  public static LogicModule lower(Netlist source, Options options, PassContext context) {
    Style style = options.style;
    Lowering lowering = new Lowering(Enables.fold(source), options, context);
    int[] requiredTimes =
        style == Style.SMALL || !lowering.hasCarries()
            ? lowering.uniformRequiredTimes(TimedAig.UNCONSTRAINED)
            : lowering.requiredTimes(style);
    OperatorBuilder built = lowering.build(requiredTimes);
    ShellExtraction shell = lowering.shell;
    TimedAig gates = built.gates();
    LogicModule module =
        new LogicModule(shell.netlist(), gates.aig(), shell.sourceNets(), shell.sinkWires());
    BitSet carryNodes = built.carryNodes();
    BitSet xorOutputs = new BitSet();
    Optional<XorNetworks.Result> linear =
        context.runs("xor-networks")
            ? XorNetworks.rebuild(
                gates, carryNodes, style, LevelTiming.of(module, context.objective()).price())
            : Optional.empty();
    if (linear.isPresent()) {
      gates = linear.get().gates();
      carryNodes = linear.get().imagesOf(carryNodes);
      xorOutputs = linear.get().outputs();
    }
    BitSet prefixGates = style == Style.SMALL ? new BitSet() : carryNodes;
    SumHint.of(gates, prefixGates, xorOutputs, lowering.netlist, shell.sources())
        .ifPresent(shell.netlist()::annotate);
    if (style != Style.SMALL && context.runs("carry-chains")) {
      gates = CarryChains.rebuild(gates, carryNodes, style);
    }
    return module.withAig(Aigs.compact(gates.aig()));
  }

  private boolean hasCarries() {
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (OperatorBuilder.hasCarries(netlist.cell(id))) {
        return true;
      }
    }
    return false;
  }

  private int[] uniformRequiredTimes(int requiredTime) {
    int[] requiredTimes = new int[netlist.netCount()];
    Arrays.setAll(requiredTimes, net -> readers.count(net) == 0 ? TimedAig.UNUSED : requiredTime);
    return requiredTimes;
  }

  private int[] requiredTimes(Style style) {
    OperatorBuilder fastest = build(uniformRequiredTimes(0));
    int[] required = fastest.gates().requiredTimes();
    int[] requiredTimes = uniformRequiredTimes(TimedAig.UNCONSTRAINED);
    for (int net = 0; net < requiredTimes.length; net++) {
      if (requiredTimes[net] != TimedAig.UNUSED) {
        requiredTimes[net] = style.relax(required[Aig.node(fastest.literal(net))]);
      }
    }
    return requiredTimes;
  }

  private OperatorBuilder build(int[] requiredTimes) {
    OperatorBuilder builder = new OperatorBuilder(netlist, sums, generators, requiredTimes);
    for (int net : shell.sources().toArray()) {
      builder.addInput(
          net, netlist.driver(net) instanceof Structure.Storage ? LogicModule.CLOCK_TO_OUTPUT : 0);
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Operator operator) {
        builder.add(id, operator);
      }
    }
    for (int net : shell.sinks().toArray()) {
      builder.gates().aig().addOutput(builder.literal(net));
    }
    return builder;
  }
}
