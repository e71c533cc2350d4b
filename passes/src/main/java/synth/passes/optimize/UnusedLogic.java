package synth.passes.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.lower.LogicModule;

/** Removes the storage and logic on which no port, instance or kept cell depends. */
public final class UnusedLogic {
  private static final int NO_OUTPUT = -1;

  private final LogicModule module;
  private final Netlist shell;
  private final Aig aig;
  private final int[] outputOfNet;
  private final boolean[] usedCells;
  private final boolean[] usedNodes;
  private final boolean[] usedOutputs;
  private final IntArrayList pendingNets = new IntArrayList();
  private final IntArrayList pendingNodes = new IntArrayList();

  private UnusedLogic(LogicModule module) {
    this.module = module;
    shell = module.shell().copy();
    aig = module.aig();
    outputOfNet = new int[shell.netCount()];
    Arrays.fill(outputOfNet, NO_OUTPUT);
    for (int index = 0; index < aig.outputCount(); index++) {
      outputOfNet[module.outputs().get(index)] = index;
    }
    usedCells = new boolean[shell.cellCount()];
    usedNodes = new boolean[aig.nodeCount()];
    usedOutputs = new boolean[aig.outputCount()];
  }

  public static LogicModule remove(LogicModule module) {
    UnusedLogic search = new UnusedLogic(module);
    search.markUsed();
    return search.withoutUnused();
  }

  private boolean isRemovable(int id) {
    Cell cell = shell.cell(id);
    boolean plain =
        cell instanceof Structure.Storage
            || cell instanceof Structure.TriState
            || cell instanceof Structure.Bus
            || (cell instanceof Structure.Barrier barrier
                && barrier.reason() != Structure.Barrier.Reason.KEEP);
    return plain && shell.origin(id).mayRemove();
  }

  private void markUsed() {
    shell.ports().forEach(port -> read(port.outgoing()));
    for (int id = 0; id < shell.cellCount(); id++) {
      if (!isRemovable(id)) {
        useCell(id);
      }
    }
    while (!pendingNets.isEmpty() || !pendingNodes.isEmpty()) {
      if (pendingNodes.isEmpty()) {
        useNet(shell.resolve(pendingNets.popInt()));
      } else {
        useNode(pendingNodes.popInt());
      }
    }
  }

  private void read(Value nets) {
    pendingNets.addElements(pendingNets.size(), nets.toArray());
  }

  private void useNet(int net) {
    if (outputOfNet[net] != NO_OUTPUT) {
      usedOutputs[outputOfNet[net]] = true;
      pendingNodes.add(Aig.node(aig.output(outputOfNet[net])));
    } else if (!Net.isConstant(net)) {
      useCell(shell.driverId(net));
    }
  }

  private void useCell(int id) {
    if (!usedCells[id]) {
      usedCells[id] = true;
      read(shell.cell(id).inputs());
    }
  }

  private void useNode(int node) {
    if (usedNodes[node]) {
      return;
    }
    usedNodes[node] = true;
    if (aig.isAnd(node)) {
      pendingNodes.add(Aig.node(aig.fanin0(node)));
      pendingNodes.add(Aig.node(aig.fanin1(node)));
    } else if (aig.isInput(node)) {
      pendingNets.add(module.inputs().get(aig.inputIndex(node)));
    }
  }

  private LogicModule withoutUnused() {
    for (int id = 0; id < usedCells.length; id++) {
      if (!usedCells[id]) {
        shell.remove(id);
      }
    }
    Aig kept = new Aig();
    int[] images = new int[aig.nodeCount()];
    IntArrayList inputs = new IntArrayList();
    IntArrayList outputs = new IntArrayList();
    for (int index = 0; index < aig.inputCount(); index++) {
      if (usedNodes[Aig.node(aig.input(index))]) {
        images[Aig.node(aig.input(index))] = kept.addInput();
        inputs.add(module.inputs().get(index));
      }
    }
    for (int node = 1; node < images.length; node++) {
      if (usedNodes[node] && aig.isAnd(node)) {
        images[node] = Aigs.copyAnd(aig, node, images, kept);
      }
    }
    for (int index = 0; index < aig.outputCount(); index++) {
      if (usedOutputs[index]) {
        kept.addOutput(Aigs.image(images, aig.output(index)));
        outputs.add(module.outputs().get(index));
      }
    }
    return new LogicModule(
        shell, kept, Value.of(inputs.toIntArray()), Value.of(outputs.toIntArray()));
  }
}
