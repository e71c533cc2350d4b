package synth.passes.lower;

import java.util.Arrays;
import synth.ir.Net;
import synth.ir.Structure;
import synth.logic.aig.Aig;
import synth.logic.sweep.StorageBit;

/** Finds the literals of a {@link LogicModule}'s AIG for the nets of its shell. */
public final class ShellLiterals {
  /** Stands for a net that the AIG neither drives nor reads. */
  public static final int NONE = -1;

  private final LogicModule module;
  private final int[] literals;

  public ShellLiterals(LogicModule module) {
    this.module = module;
    literals = new int[module.shell().netCount()];
    Arrays.fill(literals, NONE);
    literals[Net.ZERO] = Aig.FALSE;
    literals[Net.ONE] = Aig.TRUE;
    for (int index = 0; index < module.inputs().width(); index++) {
      literals[module.inputs().get(index)] = module.aig().input(index);
    }
    for (int index = 0; index < module.outputs().width(); index++) {
      literals[module.outputs().get(index)] = module.aig().output(index);
    }
  }

  /** The literal that a pin or port of the shell reads on a net. */
  public int readFrom(int net) {
    return literals[module.shell().resolve(net)];
  }

  /** A flip-flop or latch whose value is an input of the AIG. */
  public StorageBit storageBit(int input, Structure.Storage storage) {
    return new StorageBit(
        input,
        storage instanceof Structure.Latch,
        readFrom(storage.trigger()),
        readFrom(storage.data()),
        readFrom(storage.clear()),
        readFrom(storage.preset()),
        Net.isKnown(storage.initial()) ? storage.initial() : StorageBit.ANY);
  }

  /** The input of the AIG that a cell of one bit drives. */
  public int outputOf(int cell) {
    return literals[module.shell().firstNet(cell)];
  }
}
