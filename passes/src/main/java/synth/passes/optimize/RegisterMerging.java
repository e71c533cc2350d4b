package synth.passes.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Structure;
import synth.ir.annotation.RegisterFate;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sweep.RegisterCorrespondence;
import synth.logic.sweep.StorageBit;
import synth.passes.lower.LogicModule;
import synth.passes.lower.ShellLiterals;

/** Replaces the flip-flops and latches that induction shows to be constant or copies of others. */
public final class RegisterMerging {
  private final LogicModule module;
  private final Netlist shell;

  private final ShellLiterals literals;

  private RegisterMerging(LogicModule module) {
    this.module = module;
    shell = module.shell().copy();
    literals = new ShellLiterals(module);
  }

  /** The module without the bits that others replace, and without the logic that fed them. */
  public static LogicModule run(LogicModule module) {
    return UnusedLogic.remove(new RegisterMerging(module).merge());
  }

  private LogicModule merge() {
    Aig aig = module.aig();
    List<StorageBit> bits = stateBits();
    if (bits.isEmpty()) {
      return module;
    }
    int[] representatives = RegisterCorrespondence.find(aig, bits);
    Aig merged = new Aig();
    int[] images = Aigs.copyInputs(aig, merged);
    int[] inputs = new int[aig.inputCount()];
    Arrays.setAll(inputs, merged::input);
    for (int index = 0; index < representatives.length; index++) {
      int input = bits.get(index).input();
      if (representatives[index] != aig.input(input)) {
        inputs[input] = Aigs.image(images, representatives[index]);
        record(input, representatives[index]);
      }
    }
    for (int output : Aigs.append(aig, inputs, merged)) {
      merged.addOutput(output);
    }
    return new LogicModule(shell, merged, module.inputs(), module.outputs());
  }

  /** Bits with an initial value come first, and so are the ones that stay; 0 before 1. */
  private List<StorageBit> stateBits() {
    List<StorageBit> bits = new ArrayList<>();
    for (int input = 0; input < module.inputs().width(); input++) {
      int net = module.inputs().get(input);
      if (shell.driver(net) instanceof Structure.Storage storage
          && shell.origin(shell.driverId(net)).mayMerge()) {
        bits.add(literals.storageBit(input, storage));
      }
    }
    bits.sort(Comparator.comparingInt(bit -> bit.initial() == StorageBit.ANY ? 2 : bit.initial()));
    return bits;
  }

  private void record(int input, int representative) {
    int net = module.inputs().get(input);
    boolean inverted = Aig.isComplemented(representative);
    if (Aig.node(representative) == 0) {
      shell.annotate(RegisterFate.constant(idOf(net), inverted));
      shell.replace(net, Net.of(inverted));
      return;
    }
    int other = module.inputs().get(module.aig().inputIndex(Aig.node(representative)));
    shell.annotate(RegisterFate.merged(idOf(net), idOf(other), inverted));
    if (!inverted) {
      shell.replace(net, other);
    }
  }

  private ObjectId idOf(int net) {
    return shell.origin(shell.driverId(net)).id();
  }
}
