package synth.flow.design.rtl;

import java.util.BitSet;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Storage;
import synth.passes.word.simplify.DeadBits;

/**
 * Preserves every register that is used. Other tools' checkers match registers by the names of
 * their nets, so each also keeps a net with its name, even where logic reads only its complement.
 */
public final class PreservedRegisters {
  private PreservedRegisters() {}

  public static Netlist protect(Netlist module) {
    Netlist used = DeadBits.run(ZeroForUnknown.run(module));
    BitSet named = new BitSet();
    for (int id = 0; id < used.cellCount(); id++) {
      if (used.cell(id) instanceof Barrier barrier
          && used.driver(barrier.source()) instanceof Storage
          && used.origin(used.driverId(barrier.source())).name().equals(used.origin(id).name())) {
        named.set(barrier.source());
      }
    }
    Netlist result = used.copy();
    for (int id = 0; id < used.cellCount(); id++) {
      if (used.cell(id) instanceof Storage) {
        Origin origin = used.origin(id);
        result.setOrigin(id, origin.protectedBy(Protection.PRESERVED));
        if (!named.get(used.firstNet(id))) {
          result.add(
              new Barrier(Barrier.Reason.KEEP, used.firstNet(id)), origin.withName(origin.name()));
        }
      }
    }
    return result.compact();
  }
}
