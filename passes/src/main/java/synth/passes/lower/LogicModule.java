package synth.passes.lower;

import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.logic.aig.Aig;

/**
 * A netlist whose combinational logic is one AIG.
 *
 * <p>The shell holds everything else: ports, storage, tri-states, buses, barriers and instances. It
 * has no operators and is not compact. Enables of registers are folded into their data. Each net
 * that a shell cell or port reads is 0, 1 or one of {@code outputs}, apart from the wiring among
 * tri-states, buses, inout pins and the ports that they drive, and the Z of an undriven port.
 *
 * @param inputs the shell net that each AIG input reads
 * @param outputs for each AIG output, the shell's unconnected wire that stands for it, read once
 */
public record LogicModule(Netlist shell, Aig aig, Value inputs, Value outputs) {
  /** How many levels of gates a flip-flop takes to answer its clock. */
  public static final int CLOCK_TO_OUTPUT = 4;

  /** The same module with equivalent logic, whose inputs and outputs are in the same order. */
  public LogicModule withAig(Aig other) {
    return new LogicModule(shell, other, inputs, outputs);
  }

  /** The module as plain IR, with a one-bit operator for each gate. */
  public Netlist toNetlist() {
    return withOperators().compact();
  }

  /** The same before compaction, so that the nets of the shell keep their numbers. */
  public Netlist withOperators() {
    Circuit circuit = new Circuit(shell.copy());
    int[] nets = new int[aig.nodeCount()];
    nets[0] = Net.ZERO;
    for (int node = 1; node < nets.length; node++) {
      nets[node] =
          aig.isInput(node)
              ? inputs.get(aig.inputIndex(node))
              : circuit.and(
                  netOf(aig.fanin0(node), nets, circuit), netOf(aig.fanin1(node), nets, circuit));
    }
    circuit
        .netlist()
        .replace(
            outputs,
            Value.generate(aig.outputCount(), index -> netOf(aig.output(index), nets, circuit)));
    return circuit.netlist();
  }

  private static int netOf(int literal, int[] nets, Circuit circuit) {
    int net = nets[Aig.node(literal)];
    return Aig.isComplemented(literal) ? circuit.not(net) : net;
  }
}
